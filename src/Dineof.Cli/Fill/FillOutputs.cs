using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Stations;
using Dineof.Cli.Terminal;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Modes;
using Dineof.Formats.Writing;

namespace Dineof.Cli.Fill;

/// <summary>
/// The last step of a fill: its files and the closing summary. It begins before the long work, so that faults show at once.
/// </summary>
internal sealed class FillOutputs : IDisposable
{
    private readonly CommandContext _context;
    private readonly IReadOnlyList<SeriesDescription> _descriptions;
    private readonly OutputFormat _format;
    private readonly IProductWriter _writer;
    private readonly List<string> _warnings;
    private readonly StagedOutput _staged;

    /// <summary>Checks that the format can hold the inputs, claims the output folder, and logs the warnings so far.</summary>
    public FillOutputs(CommandContext context, FillInputs inputs)
    {
        _context = context;
        _descriptions = inputs.Descriptions;
        _format = OutputSettings.FormatFor(context.Settings, _descriptions[0]);
        _writer = ProductWriters.For(_format, context.Get(FillSettings.Threads));
        _warnings =
        [
            .. SavedModes.Warnings(context.Settings), .. TableSettings.WarningsForGrids(context.Settings),
            .. inputs.Warnings, .. Check(_writer, context.Settings, inputs),
        ];
        _staged = StagedOutput.Begin(context.Get(OutputSettings.Output), context.Get(OutputSettings.Overwrite), inputs.Files);
        context.Warn(_warnings);
    }

    /// <summary>Refuses inputs that the writer's format cannot hold, and returns its warnings.</summary>
    public static IEnumerable<string> Check(IProductWriter writer, SettingValues values, FillInputs inputs) =>
        writer.Check(
            inputs.Descriptions, [.. inputs.Variables.Select(input => input.Transform)], new(values.Get(OutputSettings.Attribute)));

    /// <summary>Writes the fields, the modes, the report and the summary, moves them into place, and says where they are.</summary>
    public void Write(FillResult result, Timings timings, IProgress<StageProgress> progress)
    {
        _context.Warn(result.Warnings);
        var provenance = _context.Provenance(FillInputs.Named(_context.Settings));
        var outcome = new FillOutcome(result, _descriptions, _context.Settings, provenance, [.. _warnings, .. result.Warnings]);
        var report = Path.Combine(_staged.Folder, FillOutcome.ReportName);
        var wantsReport = !_context.Get(OutputSettings.NoReport);

        // Most of the report's cost is compiling its plotting code, which takes one thread, so it is drawn beside the writing.
        Action[] steps =
        [
            () => timings.Measure("write", () => WriteData(outcome, progress)),
            () => timings.Measure("report", () => outcome.WriteReport(report, openAtLatest: false, _context.Cancellation)),
        ];
        Parallel.Invoke(
            new() { MaxDegreeOfParallelism = _context.Get(FillSettings.Threads) == 1 ? 1 : 2 }, wantsReport ? steps : steps[..1]);

        using (var summary = File.Create(Path.Combine(_staged.Folder, "summary.json")))
        {
            JsonStyle.Write(SummaryJson.Of(outcome, timings), summary);
        }

        var written = new DirectoryInfo(_staged.Folder).EnumerateFileSystemInfos()
            .Select(entry => entry is DirectoryInfo ? entry.Name + Path.DirectorySeparatorChar : entry.Name)
            .ToList();
        _context.Cancellation.ThrowIfCancellationRequested();
        _staged.Commit();
        ClosingSummary.Write(_context.Output, outcome, timings.Total, written);
    }

    public void Dispose() => _staged.Dispose();

    private void WriteData(FillOutcome outcome, IProgress<StageProgress> progress)
    {
        _writer.Write(outcome.ToProduct(), _staged.Folder, progress.Stage("Writing", 0, 1), _context.Cancellation);
        ModesFile.Write(
            Path.Combine(_staged.Folder, ModesFile.FileName),
            outcome.Result.Model,
            _descriptions,
            outcome.Provenance,
            _format == OutputFormat.NetCdf3 ? OutputFormat.NetCdf3 : OutputFormat.NetCdf,
            _context.Get(FillSettings.Threads));
    }
}

using Dineof.Cli.Hosting;
using Dineof.Cli.Results;
using Dineof.Cli.Settings;
using Dineof.Cli.Stations;
using Dineof.Cli.Terminal;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Modes;
using Dineof.Formats.Writing;
using Dineof.Reports;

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
    private readonly ResultFolder _folder;

    /// <summary>Checks that the format can hold the inputs, claims the output folder, and logs the warnings so far.</summary>
    public FillOutputs(CommandContext context, FillInputs inputs)
    {
        _context = context;
        _descriptions = inputs.Descriptions;
        _format = OutputSettings.FormatFor(context.Settings, _descriptions[0]);
        _writer = ProductWriters.For(_format, context.Get(FillSettings.Threads));
        string[] warnings =
        [
            .. SavedModes.Warnings(context.Settings), .. TableSettings.WarningsForGrids(context.Settings),
            .. inputs.Warnings, .. Check(_writer, context.Settings, inputs),
        ];
        _folder = new(context, inputs.Files, "fill");
        _folder.Warn(warnings);
    }

    /// <summary>Refuses inputs that the writer's format cannot hold, and returns its warnings.</summary>
    public static IEnumerable<string> Check(IProductWriter writer, SettingValues values, FillInputs inputs) =>
        writer.Check(
            inputs.Descriptions, [.. inputs.Variables.Select(input => input.Transform)], new(values.Get(OutputSettings.Attribute)));

    /// <summary>Writes the fields, the modes, the report and the summary, moves them into place, and says where they are.</summary>
    public void Write(FillResult result, Timings timings, IProgress<StageProgress> progress)
    {
        _folder.Warn(result.Warnings);
        var outcome = new FinishedFill(result, _descriptions, _context.Settings, _folder.Provenance, _folder.Warnings);
        var threads = _context.Get(FillSettings.Threads);
        _folder.Write(
            timings,
            () => WriteData(outcome, progress),
            page => FillReport.Write(outcome.ToReport(), page, threads, _context.Cancellation));
        _folder.Finish(SummaryJson.Of(outcome, timings), ClosingSummary.OfScenes(outcome, timings.Total));
    }

    public void Dispose() => _folder.Dispose();

    private void WriteData(FinishedFill outcome, IProgress<StageProgress> progress)
    {
        _writer.Write(outcome.ToProduct(), _folder.Folder, progress.Stage("Writing", 0, 1), _context.Cancellation);
        ModesFile.Write(
            Path.Combine(_folder.Folder, ModesFile.FileName),
            outcome.Result.Model,
            _descriptions,
            outcome.Provenance,
            _format == OutputFormat.NetCdf3 ? OutputFormat.NetCdf3 : OutputFormat.NetCdf,
            _context.Get(FillSettings.Threads));
    }
}

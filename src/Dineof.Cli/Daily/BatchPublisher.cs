using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Results;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Formats.Writing;
using Dineof.Reports;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Daily;

/// <summary>
/// Publishes one batch. Every file is finished before the first is moved into place, so a full disk changes nothing.
/// Then come the products, the model and the state, in that order. Until the state is written, a rerun decides as this run did;
/// a model that was moved without its state fails its checksum, which leads to the same full fit again.
/// </summary>
internal sealed class BatchPublisher
{
    /// <summary>Of a batch's progress.</summary>
    public const double Share = 0.15;

    private readonly CommandContext _context;
    private readonly DailyFolder _folder;
    private readonly DailyState _state;
    private readonly Batch _batch;
    private readonly Fingerprints _prints;
    private readonly IProductWriter _writer;
    private readonly string[] _warnings;

    /// <summary>Refuses at once, before the long work, inputs that the format cannot hold.</summary>
    public BatchPublisher(CommandContext context, DailyFolder folder, DailyState state, Batch batch, Fingerprints prints, FillInputs inputs)
    {
        (_context, _folder, _state, _batch, _prints) = (context, folder, state, batch, prints);
        _writer = ProductWriters.For(context.Get(OutputSettings.Format) ?? OutputFormat.NetCdf, context.Get(FillSettings.Threads));
        _warnings = [.. FillOutputs.Check(_writer, context.Settings, inputs)];
    }

    /// <summary>Returns the new state. <paramref name="refit"/> says why the analysis is a full fit, and is null for an update.</summary>
    public DailyState Publish(BatchInputs inputs, HeldResult analysis, string? refit, double? drift)
    {
        var provenance = _context.Provenance(FillInputs.Named(_context.Settings));
        string[] warnings = [.. inputs.Opened.Warnings, .. _warnings, .. analysis.Result.Warnings];
        var outcome = new FinishedFill(analysis.Result, inputs.Opened.Descriptions, _context.Settings, provenance, warnings);
        _context.Warn(warnings);

        var files = Stage(outcome);
        var figures = Figures(outcome, inputs.Intake, refit, drift);
        var checksums = files.ToDictionary(file => file.Name, file => Checksum(file.Path));
        var next = _state.With(new(_batch.Published, _prints.Products, checksums, figures));
        if (_batch.IsCurrent && refit is not null)
        {
            var name = DailyState.ModelName(_context.Settings);
            var path = Path.Combine(_folder.Scratch("model"), Path.GetFileName(name));
            analysis.SaveModel(path, provenance);
            files.Add((name, path));
            next = next with { Model = new(_batch.Window.Last, _prints.Setup, _prints.Scenes, Checksum(path), figures.CvRms) };
        }

        _context.Cancellation.ThrowIfCancellationRequested();
        files.ForEach(file => _folder.Publish(file.Path, file.Name));
        next.Write(_folder);
        _context.Log.LogInformation("Published {Days}, with the model of {Model}", $"{_batch.Published}", $"{figures.ModelDate:O}");
        return next;
    }

    private static string Checksum(string path) => Digest.OfFile(path) ?? throw new IOException($"{path} cannot be read back");

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private List<(string Name, string Path)> Stage(FinishedFill outcome)
    {
        var progress = _context.Progress.Stage("Writing", 1 - Share, 1);
        var files = DailyProducts.Stage(outcome.ToProduct(), _batch.Published, _writer, _folder, progress, _context.Cancellation);
        if (_batch.IsCurrent && !_context.Get(OutputSettings.NoReport))
        {
            var path = Path.Combine(_folder.Scratch("report"), ResultFolder.ReportName);
            using var page = File.Create(path);
            var report = outcome.ToReport() with { OpenAtLatest = true };
            FillReport.Write(report, page, _context.Get(FillSettings.Threads), _context.Cancellation);
            files.Add((ResultFolder.ReportName, path));
        }

        return files;
    }

    private AnalysisFigures Figures(FinishedFill outcome, SceneIntake intake, string? refit, double? drift)
    {
        var used = refit is null ? _state.Model : null;
        var (summary, scenes) = (outcome.Result.Variables[0].Summary, outcome.Descriptions[0].Scenes);
        var clear = summary.ClearFractions.Where((_, scene) => _batch.Published.Contains(SceneIntake.DayOf(scenes[scene])));
        return new(
            refit,
            used?.Fitted ?? _batch.Window.Last,
            outcome.Result.Modes,
            used is null ? Finite(summary.CvRms) : used.CvRms,
            Finite(drift),
            intake.Scenes,
            intake.LatestScene,
            1 - clear.Average(),
            intake.EmptyDays,
            outcome.Warnings);
    }
}

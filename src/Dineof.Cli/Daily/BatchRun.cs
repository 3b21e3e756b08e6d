using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Daily;

/// <summary>
/// Analyses and publishes one batch. Every file is finished before the first is moved into place, so a full disk changes nothing.
/// Then come the products, the model and the state, in that order. Until the state is written, a rerun decides as this run did;
/// a model that was moved without its state fails its checksum, which leads to the same full fit again.
/// </summary>
internal sealed class BatchRun(CommandContext context, DailyFolder folder, DailyState state, Batch batch, Action<string, string> skipped)
{
    private const double FitShare = 0.85;

    private readonly string _modelName = $"{DailyFolder.StateName}/{Reconstructor.ModelFileName(context.Settings)}";

    /// <summary>Returns the new state, which is on disk; the same instance if the products were up to date.</summary>
    public DailyState Execute()
    {
        var intake = new SceneIntake(batch, skipped, CheckSize, context.Cancellation);
        using var inputs = FillInputs.Open(context.Settings, intake.Open);
        var prints = Fingerprints.Of(context.Settings, batch, intake);
        var unusable = batch.IsCurrent ? RefitPolicy.Unusable(state.Model, Digest.OfFile(folder[_modelName]), prints) : null;
        if (unusable is null && state.Receipts.Any(receipt => receipt.Fingerprint == prints.Products && receipt.IsIntact(folder)))
        {
            context.Log.LogInformation("The products of {Days} are up to date", $"{batch.Published}");
            return state;
        }

        var format = context.Get(OutputSettings.Format) ?? OutputFormat.NetCdf;
        var writer = ProductWriters.For(format, context.Get(FillSettings.Threads));
        string[] warnings = [.. inputs.Warnings, .. FillOutputs.Check(writer, context.Settings, inputs)];
        var reconstructor = new Reconstructor(context, inputs, new());
        reconstructor.CheckMemory();
        var (analysis, refit, drift) = Analyse(reconstructor, prints, unusable);
        using (analysis)
        {
            var provenance = context.Provenance(FillInputs.Named(context.Settings));
            var outcome = new FillOutcome(analysis.Result, inputs.Descriptions, context.Settings, provenance, [.. warnings, .. analysis.Result.Warnings]);
            context.Warn(outcome.Warnings);
            var files = Stage(outcome, writer);
            var model = batch.IsCurrent && refit is null ? state.Model : null;
            var figures = Figures(outcome, intake, model, refit, drift);
            var next = state.With(new(batch.Published, prints.Products, files.ToDictionary(file => file.Name, file => Checksum(file.Path)), figures));
            if (batch.IsCurrent && refit is not null)
            {
                var path = Path.Combine(folder.Scratch("model"), Path.GetFileName(_modelName));
                analysis.SaveModel(path, provenance);
                files.Add((_modelName, path));
                next = next with { Model = new(batch.Window.Last, prints.Setup, prints.Scenes, Checksum(path), figures.CvRms) };
            }

            context.Cancellation.ThrowIfCancellationRequested();
            files.ForEach(file => folder.Publish(file.Path, file.Name));
            next.Write(folder);
            context.Log.LogInformation("Published {Days} from {Scenes} scenes, with {Modes} modes", $"{batch.Published}", figures.Scenes, figures.Modes);
            return next;
        }
    }

    private static string Checksum(string path) => Digest.OfFile(path) ?? throw new IOException($"{path} cannot be read back");

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private void CheckSize(SeriesDescription series) =>
        Reconstructor.CheckWholeFits(context, [series], series.Scenes.DistinctBy(SceneIntake.DayOf).Count(), context.Get(DailySettings.Input)[0]);

    private (Reconstruction Analysis, string? Refit, double? Drift) Analyse(Reconstructor reconstructor, Fingerprints prints, string? unusable)
    {
        var progress = context.Progress.Part(0, FitShare);
        var refit = !batch.IsCurrent ? "these are past days"
            : unusable is null && state.Model is { } model ? RefitPolicy.Outdated(model, batch, prints, context.Settings)
            : unusable;
        double? drift = null;
        if (refit is null)
        {
            try
            {
                var updated = reconstructor.Update(folder[_modelName], folder.Scratch("update"), progress);
                drift = Finite(updated.Result.Drift);
                refit = RefitPolicy.Drifted(updated.Result.Drift, context.Settings);
                if (refit is null)
                {
                    return (updated, null, drift);
                }

                updated.Dispose();
            }
            catch (InvalidInputException unsuited)
            {
                refit = $"the saved model does not suit the scenes ({unsuited.Message.TrimEnd('.')})";
            }
        }

        context.Log.LogInformation("Fitting {Days} in full, as {Reason}", $"{batch.Published}", refit);
        return (reconstructor.Fit(folder.Scratch("fit"), progress), refit, drift);
    }

    private List<(string Name, string Path)> Stage(FillOutcome outcome, IProductWriter writer)
    {
        var progress = context.Progress.Stage("Writing", FitShare, 1);
        var files = DailyProducts.Stage(outcome.ToProduct(), batch.Published, writer, folder, progress, context.Cancellation);
        if (batch.IsCurrent && !context.Get(OutputSettings.NoReport))
        {
            var path = Path.Combine(folder.Scratch("report"), FillOutcome.ReportName);
            outcome.WriteReport(path, openAtLatest: true, context.Cancellation);
            files.Add((FillOutcome.ReportName, path));
        }

        return files;
    }

    /// <summary><paramref name="updated"/> is the saved model, where that was used.</summary>
    private AnalysisFigures Figures(FillOutcome outcome, SceneIntake intake, SavedModel? updated, string? refit, double? drift)
    {
        var summary = outcome.Result.Variables[0].Summary;
        var clear = summary.ClearFractions.Where((_, scene) => batch.Published.Contains(SceneIntake.DayOf(outcome.Descriptions[0].Scenes[scene])));
        return new(
            refit,
            updated?.Fitted ?? batch.Window.Last,
            outcome.Result.Modes,
            updated is null ? Finite(summary.CvRms) : updated.CvRms,
            drift,
            intake.Scenes,
            intake.LatestScene,
            1 - clear.Average(),
            intake.EmptyDays,
            outcome.Warnings);
    }
}

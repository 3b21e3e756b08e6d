using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Results;
using Dineof.Cli.Settings;
using Dineof.Cli.Stations;
using Dineof.Cli.Terminal;
using Dineof.Eofs;
using Dineof.Eofs.Steps;
using Dineof.Formats.Eofs;
using Dineof.Reports;

namespace Dineof.Cli.Eof;

/// <summary><c>dineof eof</c>: a new analysis, or a projection on a saved one.</summary>
internal sealed class EofCommand : ICommand
{
    private const double ReadEnd = 0.1, WriteStart = 0.85;

    public string Name => "eof";

    public string Summary => "Finds the modes of variability of scenes or station series, filling their gaps first.";

    public string Example => "dineof eof sample-scenes --weights coslat --modes 5 --output eofs";

    public IReadOnlyList<Setting> Settings =>
    [
        .. InputSettings.All, .. OutputSettings.Folder, .. EofSettings.Analysis, EofSettings.Reconstruct, EofSettings.UseModes,
        .. JointSettings.All, .. TableSettings.All, FillSettings.Threads,
    ];

    public void Run(CommandContext context)
    {
        if (context.Get(EofSettings.UseModes) is { } path)
        {
            Project(context, path);
        }
        else
        {
            Analyze(context);
        }
    }

    private static void Analyze(CommandContext context)
    {
        var (values, timings, steps) = (context.Settings, new Timings(), context.Get(EofSettings.Forecast));
        var asked = EofSettings.ToOptions(values);
        using var input = timings.Measure("read", () => new EofInput(context, asked.NeedsEvenSteps || steps is not null));
        if (asked.Complex == ComplexForm.Vector && input.Sources is [{ Table: { } u }, { Table: { } v }])
        {
            string[] common = [.. u.Stations.Intersect(v.Stations)];
            input.KeepStations([common, common], "both parts of the vector");
        }

        var sources = input.Sources;
        var (options, weights) = (asked.For(sources[0]), PixelWeights.Read(values, sources));
        RefuseEarly(values, options, sources);
        using var folder = new ResultFolder(context, input.Files, "eof");
        folder.Warn(input.Warnings);

        var data = timings.Measure(
            "read", () => input.Load((pixels, scenes) => EofMemory.OfAnalysis(pixels, scenes, options), context.Progress.Part(0, ReadEnd)));
        EofVariable[] variables = [.. data.Zip(weights, (variable, map) => new EofVariable(variable, map))];
        var result = timings.Measure("analysis", () => InputNaming.Around(
            FillInputs.Named(values),
            () => EofAnalyzer.Analyze(variables, options, context.Progress.Part(ReadEnd, WriteStart), context.Cancellation)));
        var forecast = steps is { } ahead ? timings.Measure("forecast", () => result.Forecast(ahead)) : null;
        folder.Warn([.. result.Warnings, .. forecast?.Warnings ?? []]);

        void WriteData()
        {
            var writer = StartWriting(context, folder, sources, result.Pcs);
            writer.WriteModes(result);
            if (forecast is not null)
            {
                writer.WriteForecast(forecast);
            }
        }

        var outcome = new EofOutcome(result, forecast, sources, options, values);
        folder.Write(timings, WriteData, page => EofReport.Write(EofPage.Of(outcome, folder), page));
        folder.Finish(EofSummary.OfAnalysis(outcome, folder, timings), EofWords.Closing(outcome, timings.Total));
    }

    private static void Project(CommandContext context, string path)
    {
        var (values, timings) = (context.Settings, new Timings());
        if (EofSettings.Analysis.Append(JointSettings.Transforms).FirstOrDefault(values.IsChanged) is { } idle)
        {
            throw new InvalidInputException(
                $"{idle.Option} cannot be given with --use-modes, as {path} fixes how the scenes are treated. Leave it out.");
        }

        using var input = timings.Measure("read", () => new EofInput(context, needsEvenSteps: false));
        var (model, stations) = SavedEofs.Read(path, input.Sources);
        input.KeepStations(stations, path);
        EofSettings.ModesToRebuild(values, model.Count);
        var sources = input.Sources;
        using var folder = new ResultFolder(context, input.Files, "eof");
        folder.Warn(input.Warnings);

        var data = timings.Measure(
            "read", () => input.Load((pixels, scenes) => EofMemory.OfProjection(pixels, scenes, model), context.Progress.Part(0, ReadEnd)));
        var projected = timings.Measure("projection", () => InputNaming.Around(FillInputs.Named(values), () =>
            EofProjection.Run(
                model, [.. data.Select(variable => variable.Series)], context.Get(FillSettings.Threads), context.Cancellation)));
        folder.Warn(projected.Warnings);

        timings.Measure(
            "write", () => StartWriting(context, folder, sources, projected.Pcs).WriteProjection(projected.Pcs, projected.ClearFractions));
        folder.Finish(
            EofSummary.OfProjection(projected, sources, values, folder, timings),
            [$"Projected {EofWords.Scenes(sources[0])} on {Words.Count(model.Count, "mode")} in {Words.Duration(timings.Total)}."]);
    }

    /// <summary>What would otherwise be refused only after the fill and the analysis.</summary>
    private static void RefuseEarly(SettingValues values, EofOptions options, IReadOnlyList<EofSource> sources)
    {
        EofSettings.ModesToRebuild(values, options.Modes);
        if (values.Get(EofSettings.Forecast) is { } steps)
        {
            Forecaster.Check(options.Complex, Math.Max(0, sources[0].Description.Scenes.Count - options.Lags + 1), steps);
        }

        if (options.Complex == ComplexForm.Vector && sources is [var u, var v])
        {
            VectorParts.RequireAlike(u, v);
        }
    }

    /// <summary>Writes the reconstruction if one was asked for, which both kinds of run have.</summary>
    private static EofWriter StartWriting(
        CommandContext context, ResultFolder folder, IReadOnlyList<EofSource> sources, PrincipalComponents pcs)
    {
        context.Progress.Report(new("Writing", WriteStart));
        var writer = new EofWriter(
            folder.Folder, sources, folder.Provenance, new(context.Get(FillSettings.Threads), null, context.Cancellation));
        if (EofSettings.ModesToRebuild(context.Settings, pcs.Model.Count) is { } modes)
        {
            writer.WriteReconstruction(pcs, modes);
        }

        return writer;
    }
}

using Dineof.Eofs;
using Dineof.Eofs.Steps;
using Dineof.Filling;
using Dineof.Formats.Eofs;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Reports;
using Dineof.Scenes;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Eof;

/// <summary>The steps of an <see cref="EofJob"/>.</summary>
internal sealed class EofRun(EofJob job, JobRun run)
{
    private const double ReadEnd = 0.03, WriteStart = 0.92;

    private int Threads => job.Analysis.Fill.Threads;

    public EofSummary Analyze()
    {
        using var inputs = Open(completeTimes: job.Analysis.NeedsEvenSteps || job.ForecastSteps is not null);
        if (job.Analysis.Complex == ComplexForm.Vector && inputs is TableInputs { Tables: [var u, var v] } parts)
        {
            string[] common = [.. u.Stations.Intersect(v.Stations)];
            parts.KeepStations(0, common, "both parts of the vector");
            parts.KeepStations(1, common, "both parts of the vector");
        }

        var sources = SourcesOf(inputs);
        var options = job.Analysis with { YearLength = sources[0].YearLength };
        var weights = PixelWeights.Read(job, sources);
        RefuseEarly(options, sources);
        RequireEvenSteps(inputs);
        using var folder = Claim(inputs, job.Weights.Select(weighting => weighting.Map));

        var data = Load(inputs, size => EofMemory.OfAnalysis(size, options));
        EofVariable[] variables = [.. data.Zip(weights, EofVariable.OfLevels)];
        var result = run.Timings.Measure(
            "analysis",
            () => inputs.Naming(() => EofAnalyzer.Analyze(variables, options, run.Share(ReadEnd, WriteStart), run.Cancellation)));
        var forecast = job.ForecastSteps is { } steps ? run.Timings.Measure("forecast", () => result.Forecast(steps)) : null;
        run.Warn(result.Warnings.Concat(forecast?.Warnings ?? []));

        var analysis = new FinishedAnalysis(result, forecast, sources, options, job.Weights);
        folder.Write(Threads, () => WriteData(analysis, folder), page => EofReport.Write(EofPage.Of(analysis, run), page));
        folder.WriteSummary(new(analysis), EofJsonContext.Default.AnalysisJson);
        return new(folder.Finish())
        {
            Scenes = inputs.Scenes,
            Stations = sources[0].Table?.Stations.Count,
            Modes = result.Modes.Count,
            Result = result,
            Notes = [EofsFile.DescribeGaps(result), .. EofNotes.Skill(forecast)],
        };
    }

    public EofSummary Project(string path)
    {
        if (job.OnlyForAnalysis() is [var idle, ..])
        {
            throw Refusal.OfOption(
                $"{idle} cannot be given with {EofSettings.SavedEofs.Name}, as {path} fixes how the scenes are treated. Leave it out.");
        }

        using var inputs = Open(completeTimes: false);
        var (model, stations) = SavedEofs.Read(path, SourcesOf(inputs));
        foreach (var (variable, saved) in stations.Index())
        {
            if (saved is not null && inputs is TableInputs tables)
            {
                tables.KeepStations(variable, saved, path);
            }
        }

        ModesToRebuild(model.Count);
        var sources = SourcesOf(inputs);
        using var folder = Claim(inputs, [path]);

        var data = Load(inputs, size => EofMemory.OfProjection(size, model));
        SceneSeries[] series = [.. data.Select(levels => SceneSeries.Stack([.. levels.Select(level => level.Series)]))];
        var projected =
            run.Timings.Measure("projection", () => inputs.Naming(() => EofProjection.Run(model, series, Threads, run.Cancellation)));
        run.Warn(projected.Warnings);

        run.Timings.Measure(
            "write", () => StartWriting(folder, sources, projected.Pcs).WriteProjection(projected.Pcs, projected.ClearFractions));
        folder.WriteSummary(
            new("projection", projected.Pcs.Model, sources, 1 - projected.ClearFractions.Average()), EofJsonContext.Default.EofSummaryJson);
        return new(folder.Finish()) { Scenes = inputs.Scenes, Stations = sources[0].Table?.Stations.Count, Modes = model.Count };
    }

    private static List<EofSource> SourcesOf(OpenedInputs inputs) =>
        [.. inputs.Descriptions.FirstLevels().Select((series, index) => new EofSource(series, (inputs as TableInputs)?.Tables[index]))];

    private void RequireEvenSteps(OpenedInputs inputs)
    {
        double[] days = [.. inputs.Descriptions[0].Scenes.Select(scene => scene.Day)];
        if ((job.Analysis.NeedsEvenSteps || job.ForecastSteps is not null) && !job.Input.AsDeclared && Spacing.UnevenSteps(days) > 0)
        {
            var remedy = inputs is TableInputs ? "Average it to regular times" : Remark.Of($"Make them even with {OptionNames.Step}");
            throw Refusal.Of(
                inputs.Name,
                $"its time steps are uneven, which lags, the Hilbert transform and forecasts cannot allow for. {remedy}, "
                + $"or take them as even with {OptionNames.AsDeclared}.");
        }
    }

    private OpenedInputs Open(bool completeTimes) =>
        run.Timings.Measure(
            "read", () => OpenedInputs.Open(job.Input.WithNoTransformByDefault(), Threads, completeTimes, onlyForGrids: []));

    private ResultFolder Claim(OpenedInputs inputs, IEnumerable<string?> alsoRead)
    {
        run.Warn(inputs.Warnings);
        return new(run, job.Output, [.. inputs.Files, .. alsoRead.OfType<string>().Select(path => InputSpec.Parse(path).Path)], "eof");
    }

    /// <summary>Each variable's levels. Those are held a second time, as one series.</summary>
    private List<List<FillVariable>> Load(OpenedInputs inputs, Func<FillSize, double> bytesFor)
    {
        var more = inputs.WeighingBytes + inputs.StackedBytes;
        inputs.RequireMemory(run, size => bytesFor(size) + more, $"Read less with {Advice.ToReadLess}, or ask for fewer modes.");
        var loaded = run.Timings.Measure("read", () => inputs.Load(run, run.Share(0, ReadEnd)));
        return inputs.Descriptions.Zip(loaded).ByVariable(level => level.First)
            .ConvertAll(levels => levels.ConvertAll(level => level.Second));
    }

    /// <summary>What would otherwise be refused only after the fill and the analysis.</summary>
    private void RefuseEarly(EofOptions options, List<EofSource> sources)
    {
        var scenes = sources[0].Description.Scenes;
        if (options.SeasonalHarmonics > 0 && !sources[0].IsDated)
        {
            throw Refusal.Of(scenes[0].Path, $"the scenes have no dates, so leave out {EofSettings.SeasonalHarmonics.Name}.");
        }

        ModesToRebuild(options.Modes);
        if (job.ForecastSteps is { } steps)
        {
            Forecaster.Check(options.Complex, Math.Max(0, scenes.Count - options.Lags + 1), steps);
        }

        if (options.Complex == ComplexForm.Vector && sources is [var u, var v])
        {
            VectorParts.RequireAlike(u, v);
        }
    }

    /// <summary>Null where no reconstruction is asked for.</summary>
    private int[]? ModesToRebuild(int available)
    {
        Require.That(
            job.Reconstruct?.All(mode => mode >= 0 && mode < available) != false,
            $"{EofSettings.Reconstruct.Name} must name only modes that there are, and there are {available}.");
        return job.Reconstruct is [] ? [.. Enumerable.Range(0, available)] : job.Reconstruct?.Distinct().Order().ToArray();
    }

    private void WriteData(FinishedAnalysis analysis, ResultFolder folder)
    {
        var writer = StartWriting(folder, analysis.Sources, analysis.Result.Pcs);
        writer.WriteModes(analysis.Result);
        if (analysis.Forecast is { } forecast)
        {
            writer.WriteForecast(forecast);
        }
    }

    /// <summary>Writes the reconstruction if one was asked for, which both kinds of run have.</summary>
    private EofWriter StartWriting(ResultFolder folder, IReadOnlyList<EofSource> sources, PrincipalComponents pcs)
    {
        run.Context.Progress?.Report(new("Writing", WriteStart));
        var writer = new EofWriter(folder.Folder, sources, run.Provenance, new(Threads, null, run.Cancellation));
        if (ModesToRebuild(pcs.Model.Count) is { } modes)
        {
            writer.WriteReconstruction(pcs, modes);
        }

        return writer;
    }
}

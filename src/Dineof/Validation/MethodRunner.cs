using System.Diagnostics;
using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>Runs each method on the same observations, which are all that they see. One fit is held at a time.</summary>
internal sealed class MethodRunner(IReadOnlyList<FillVariable> variables, ValidationOptions options, CancellationToken cancellation)
{
    /// <summary>The classic fit, kept for the EOF-based OI that follows it.</summary>
    private TimedFill? _classic;

    /// <summary>Null unless the main variable was made again without the hidden pixels.</summary>
    public RemadeSeries? Remade { get; init; }

    /// <summary>The observations that are really cloud, if any. Only the count of flags uses this.</summary>
    public PixelSet? Leaked { get; init; }

    /// <summary>Whether the multiscale method's estimates come with its analysis.</summary>
    public bool ReadsAnalysis { get; init; }

    /// <summary>The methods' estimates of the main variable at the pixels. Each method is one stage of the progress.</summary>
    public List<MethodRun> Run(PixelSet pixels, IProgress<StageProgress> progress)
    {
        var methods = options.Methods.Distinct().Order().ToList();
        var runs = new List<MethodRun>();
        foreach (var (index, method) in methods.Index())
        {
            var share = ProgressShare.OfStep(progress, index, methods.Count).Named(method.Title());
            share.Report(0);
            runs.Add(Run(method, pixels, share));
        }

        return runs;
    }

    private MethodRun Run(ValidationMethod method, PixelSet pixels, IProgress<StageProgress> progress)
    {
        if (method != ValidationMethod.EofOi)
        {
            _classic = null;
        }

        // The EOF-based OI needs the classic fit, so that fit's time counts for it too.
        var sharedTime = _classic?.Time ?? TimeSpan.Zero;
        var start = Stopwatch.GetTimestamp();
        var (estimator, fit) = Fit(method, progress);
        using var workers = new Workers(options.Fill.Threads, cancellation);
        var scenes = workers.Map(pixels.Scenes.Count, index => estimator(pixels.Scenes[index], pixels[pixels.Scenes[index]]));
        return new(method, scenes, (sharedTime + Stopwatch.GetElapsedTime(start)).TotalSeconds, fit);
    }

    private (Estimator, FitSummary?) Fit(ValidationMethod method, IProgress<StageProgress> progress)
    {
        var main = variables[0];
        return method switch
        {
            ValidationMethod.Multiscale when ReadsAnalysis => ReadWithAnalysis(Fill(FillMethod.Multiscale, progress).Result),
            ValidationMethod.Multiscale => ReadWithMembers(Fill(FillMethod.Multiscale, progress).Result),
            ValidationMethod.Classic => ReadWithMembers(Classic(progress)),
            ValidationMethod.EofOi => Read(Classic(progress), FillLayer.OiAnalysis, FillLayer.OiError),
            ValidationMethod.PrescribedOi => (new PrescribedOi(main.Series.InUnitsOf(main.Transform), options.Covariance).Estimate, null),
            ValidationMethod.Linear => (new LinearInterpolation(main.Series.InUnitsOf(main.Transform)).Estimate, null),
            ValidationMethod.MeanCycle => (HarmonicCycle.Of(main.Series.InUnitsOf(main.Transform), options.Fill.Cycle), null),
            _ => (PixelMoments.MeanOf(main.Series.InUnitsOf(main.Transform)), null),
        };
    }

    private FillResult Classic(IProgress<StageProgress> progress)
    {
        _classic ??= Fill(FillMethod.Classic, progress);
        return _classic.Result;
    }

    private TimedFill Fill(FillMethod method, IProgress<StageProgress> progress)
    {
        var start = Stopwatch.GetTimestamp();

        // A named cycle is for the methods that fit one.
        var cycle = method == FillMethod.Classic ? MeanCycle.Auto : options.Fill.Cycle;
        var result = GapFiller.Fill(variables, options.Fill with { Method = method, Cycle = cycle }, progress, cancellation);
        return new(Remade?.Finish(result) ?? result, Stopwatch.GetElapsedTime(start));
    }

    private (Estimator, FitSummary) ReadWithAnalysis(FillResult result)
    {
        var (estimate, fit) = Read(result, FillLayer.Value, FillLayer.Error);
        var (analyse, _) = Read(result, FillLayer.Analysis, FillLayer.AnalysisError);
        return ((scene, pixels) => estimate(scene, pixels) with { Analysis = analyse(scene, pixels) }, fit);
    }

    private (Estimator, FitSummary) ReadWithMembers(FillResult result)
    {
        var (estimate, fit) = Read(result, FillLayer.Value, FillLayer.Error);
        if (options.Members == 0)
        {
            return (estimate, fit);
        }

        var main = variables[0];
        using var workers = new Workers(options.Fill.Threads, cancellation);
        var errors = new CorrelatedErrors(result.Variables[0], main.Transform, main.Series.WrapsAround);
        var ensemble = new Ensemble(errors, main.Series.Days, options.Fill.Seed, workers)
        {
            Minimum = new[] { main.Minimum, Remade?.Freezing }.Max(),
            Maximum = main.Maximum,
        };
        Estimates WithMembers(int scene, int[] pixels)
        {
            var map = new float[main.Series.SeaMask.Length];
            float[] Member(int member)
            {
                ensemble.Read(member, scene, 0, map);
                return Observations.InUnitsOf(Array.ConvertAll(pixels, pixel => map[pixel]), main.Transform);
            }

            return estimate(scene, pixels) with { Members = [.. Enumerable.Range(0, options.Members).Select(Member)] };
        }

        return (WithMembers, fit);
    }

    private (Estimator, FitSummary) Read(FillResult result, FillLayer values, FillLayer errors)
    {
        float[] At(int scene, int[] pixels, FillLayer layer)
        {
            var map = result.Variables[0].Read(scene, layer);
            return Array.ConvertAll(pixels, pixel => map[pixel]);
        }

        Estimates Estimate(int scene, int[] pixels) =>
            new(Observations.InUnitsOf(At(scene, pixels, values), variables[0].Transform), At(scene, pixels, errors));

        long Flagged(int scene, int[] pixels)
        {
            var status = result.Variables[0].ReadStatus(scene);
            return pixels.Count(pixel => status[pixel].HasFlag(PixelStatus.Outlier));
        }

        var flagged = Leaked?.Scenes.Sum(scene => Flagged(scene, Leaked[scene])) ?? 0;
        return (Estimate, new(result.Modes, result.Warnings) { FlaggedLeaks = flagged });
    }

    private sealed record TimedFill(FillResult Result, TimeSpan Time);
}

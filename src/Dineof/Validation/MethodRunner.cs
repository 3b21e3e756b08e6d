using System.Diagnostics;
using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Filling.Multiscale.Search;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>Runs each method on the same observations, which are all that they see. One fit is held at a time.</summary>
internal sealed class MethodRunner(IReadOnlyList<FillVariable> variables, ValidationOptions options, CancellationToken cancellation)
{
    /// <summary>The search's share in the work of the multiscale method.</summary>
    public const double SearchWork = 0.5;

    /// <summary>The classic fit, kept for the EOF-based OI that follows it.</summary>
    private TimedFill? _classic;

    /// <summary>How many of the variables are levels of the main one. Its pixels are counted on from one level to the next.</summary>
    public int Levels { get; init; } = 1;

    /// <summary>The estimates are in its units.</summary>
    public Transform Transform { get; init; } = variables[0].Transform;

    /// <summary>Null unless the main variable was made again without the hidden pixels.</summary>
    public RemadeSeries? Remade { get; init; }

    /// <summary>The observations that are really cloud, if any. Only the count of flags uses this.</summary>
    public PixelSet? Leaked { get; init; }

    /// <summary>Whether the multiscale method's estimates come with its analysis.</summary>
    public bool ReadsAnalysis { get; init; }

    /// <summary>For the two DINEOF methods. A search in it must have seen none of the hidden pixels.</summary>
    public FillSavings Savings { get; init; } = new();

    /// <summary>The multiscale method's search alone.</summary>
    public SharedSearch? Search(IProgress<StageProgress> progress) => GapFiller.Search(
        variables, options.Fill, new() { IsScoredUnderClouds = options.Gaps == ValidationGaps.Clouds }, progress, cancellation);

    /// <summary>The methods' estimates of the main variable at the pixels. Each method is one stage of the progress.</summary>
    public List<MethodRun> Run(PixelSet pixels, IProgress<StageProgress> progress)
    {
        var methods = options.Methods.Distinct().Order().ToList();
        var work = methods.ConvertAll(method => WorkOf(method, searches: Savings.Search is null));
        var runs = new List<MethodRun>();
        foreach (var (index, method) in methods.Index())
        {
            var share = ProgressShare.OfStep(progress, index, work).Named(method.Title());
            share.Report(0);
            runs.Add(Run(method, pixels, share));
        }

        return runs;
    }

    /// <summary>Rounded from timings. The EOF-based OI takes the classic fit as it is.</summary>
    public static double WorkOf(ValidationMethod method, bool searches) => method switch
    {
        ValidationMethod.Multiscale => searches ? 1 : 1 - SearchWork,
        ValidationMethod.Classic => 0.7,
        ValidationMethod.PrescribedOi => 0.1,
        _ => 0.025,
    };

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
        var result = method switch
        {
            ValidationMethod.Multiscale => Fill(FillMethod.Multiscale, progress).Result,
            ValidationMethod.Classic or ValidationMethod.EofOi => Classic(progress),
            _ => null,
        };
        Estimator Of(int level) => (method, result) switch
        {
            (ValidationMethod.Multiscale, { } fill) when ReadsAnalysis => ReadWithAnalysis(fill, level),
            (ValidationMethod.EofOi, { } fill) => Read(fill, level, FillLayer.OiAnalysis, FillLayer.OiError),
            (_, { } fill) => ReadWithMembers(fill, level),
            (ValidationMethod.PrescribedOi, _) => new PrescribedOi(InUnits(level), options.Covariance).Estimate,
            (ValidationMethod.Linear, _) => new LinearInterpolation(InUnits(level)).Estimate,
            (ValidationMethod.MeanCycle, _) => HarmonicCycle.Of(InUnits(level), options.Fill.Cycle),
            _ => PixelMoments.MeanOf(InUnits(level)),
        };
        SceneSeries InUnits(int level) => variables[level].Series.InUnitsOf(Transform);
        return (Levels == 1 ? Of(0) : OfLevels(Of), result is null ? null : Summarise(result));
    }

    private Estimator OfLevels(Func<int, Estimator> of)
    {
        var size = variables[0].Series.SeaMask.Length;
        Estimator?[] levels = [.. Enumerable.Range(0, Levels).Select(level => variables[level].Series.SeaPixels > 0 ? of(level) : null)];
        return (scene, pixels) =>
        {
            var parts = levels
                .Select((estimate, level) => PixelSet.OfLevel(pixels, level, size) is [_, ..] own ? estimate?.Invoke(scene, own) : null)
                .OfType<Estimates>().ToList();
            float[] Joined(Func<Estimates, float[]> values) => [.. parts.SelectMany(values)];
            return new(Joined(part => part.Values), Joined(part => part.Errors))
            {
                Members = [.. parts[0].Members.Select((_, member) => Joined(part => part.Members[member]))],
            };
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
        var result = GapFiller.Fill(variables, options.Fill with { Method = method, Cycle = cycle }, Savings, progress, cancellation);
        return new(Remade?.Finish(result) ?? result, Stopwatch.GetElapsedTime(start));
    }

    private Estimator ReadWithAnalysis(FillResult result, int level)
    {
        var estimate = Read(result, level, FillLayer.Value, FillLayer.Error);
        var analyse = Read(result, level, FillLayer.Analysis, FillLayer.AnalysisError);
        return (scene, pixels) => estimate(scene, pixels) with { Analysis = analyse(scene, pixels) };
    }

    private Estimator ReadWithMembers(FillResult result, int level)
    {
        var estimate = Read(result, level, FillLayer.Value, FillLayer.Error);
        var (main, filled) = (variables[level], result.Variables[level]);
        if (options.Members == 0 || filled.Summary.SeaPixels == 0)
        {
            return estimate;
        }

        if (!main.IsGridded)
        {
            var members =
                StationMembers.Draw(filled, main.Transform, (main.Minimum, main.Maximum), options.Members, options.Fill, cancellation);
            float[] At(float[] row, int[] stations) => Observations.InUnitsOf(Array.ConvertAll(stations, one => row[one]), Transform);
            return (step, stations) => estimate(step, stations) with { Members = [.. members.Select(own => At(own[step], stations))] };
        }

        using var workers = new Workers(options.Fill.Threads, cancellation);
        var pairs = result.Variables.First(first => first.Summary.SeaPixels > 0).Summary.Pairs;
        var errors =
            new CorrelatedErrors(new(filled.Field, filled.Summary with { Pairs = pairs }), main.Transform, main.Series.WrapsAround);
        var ensemble = new Ensemble(errors, main.Series.Days, options.Fill.Seed, workers)
        {
            Minimum = new[] { main.Minimum, Remade?.Freezing }.Max(),
            Maximum = main.Maximum,
        };
        return (scene, pixels) =>
        {
            var map = new float[main.Series.SeaMask.Length];
            float[] Member(int member)
            {
                ensemble.Read(member, scene, 0, map);
                return Observations.InUnitsOf(Array.ConvertAll(pixels, pixel => map[pixel]), Transform);
            }

            return estimate(scene, pixels) with { Members = [.. Enumerable.Range(0, options.Members).Select(Member)] };
        };
    }

    private Estimator Read(FillResult result, int level, FillLayer values, FillLayer errors)
    {
        var field = result.Variables[level].Field.WithErrorsIn(variables[level].Transform, Transform);
        float[] At(int scene, int[] pixels, FillLayer layer)
        {
            var map = new float[field.Rows * field.Columns];
            field.Read(layer, scene, 0, map);
            return Array.ConvertAll(pixels, pixel => map[pixel]);
        }

        return (scene, pixels) => new(Observations.InUnitsOf(At(scene, pixels, values), Transform), At(scene, pixels, errors));
    }

    private FitSummary Summarise(FillResult result)
    {
        long Flagged(int scene, int[] pixels)
        {
            var status = result.Variables[0].ReadStatus(scene);
            return pixels.Count(pixel => status[pixel].HasFlag(PixelStatus.Outlier));
        }

        return new(result.Modes, result.Warnings) { FlaggedLeaks = Leaked?.Scenes.Sum(scene => Flagged(scene, Leaked[scene])) ?? 0 };
    }

    private sealed record TimedFill(FillResult Result, TimeSpan Time);
}

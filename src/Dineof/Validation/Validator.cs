using Dineof.Filling;
using Dineof.Filling.Multiscale.Search;
using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>
/// Compares methods on values that they never saw. The hidden pixels leave the series before any method gets it, so they reach
/// neither a fit, nor the choice of a model, nor the calibration of its errors.
/// </summary>
internal sealed class Validator
{
    /// <summary>
    /// A shared search misses at most this share of the observations. Up to that, it changed the errors of seven series by
    /// between -4% and 1.7%.
    /// </summary>
    private const double MostHiddenFromSearch = 0.3;

    private readonly IReadOnlyList<FillVariable> _variables;
    private readonly ValidationOptions _options;

    /// <summary>Of each level of the variable to validate.</summary>
    private readonly SceneSeries[] _observed;

    /// <summary>All its levels, one under the other, so that a cloud hides them together.</summary>
    private readonly SceneSeries _truth;
    private readonly double[] _covers;

    /// <param name="variables">The variable or its levels, and then any that are fitted with it, which keep all their observations.</param>
    /// <param name="options">How to validate.</param>
    public Validator(IReadOnlyList<FillVariable> variables, ValidationOptions options)
    {
        _variables = variables;
        _options = options;
        List<FillVariable> levels = [variables[0], .. variables.Skip(1).TakeWhile(variable => variable.Level > 0)];
        Transform = FilledLevels.CommonTransform(levels.Where(level => level.Series.SeaPixels > 0).Select(level => level.Transform));
        var truth = SceneSeries.Stack(levels.ConvertAll(level => level.Series.InUnitsOf(Transform)));
        var covers = Enumerable.Range(0, truth.Count).Select(scene => 1 - truth.ClearFraction(scene)).ToList();
        LeftOut = Enumerable.Range(0, truth.Count).Where(scene => covers[scene] > options.MaxCover).ToHashSet();
        _observed = [.. levels.Select(level => level.Series.Blanked(LeftOut))];
        _truth = truth.Blanked(LeftOut);
        _covers = [.. covers.Select((cover, scene) => LeftOut.Contains(scene) ? 1 : cover)];
    }

    /// <summary>The scenes with more cloud than <see cref="ValidationOptions.MaxCover"/>.</summary>
    public IReadOnlySet<int> LeftOut { get; }

    /// <summary>The scores are in its units.</summary>
    public Transform Transform { get; }

    /// <summary>Where the series is made from several sources: makes one of its levels again without some pixels.</summary>
    public Func<int, PixelSet, RemadeSeries>? Remake { get; init; }

    /// <summary>Bytes: those of a fill, of a copy with virtual clouds, and of the members under those clouds.</summary>
    public static double EstimateMemory(FillSize size, ValidationOptions options) =>
        FillMemory.Estimate(size, options.Fill with { Method = FillMethod.Multiscale }, keepsSeries: true)
        + size.SeriesBytes + (0.15 * options.Members * sizeof(float) * size.SeaValues);

    /// <summary>Scores the methods under virtual clouds.</summary>
    public ValidationResult Run(IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        var warnings = new List<string>();
        var repeats = Plan(warnings).ConvertAll(repeat => (repeat.Seed, Hidden: SparingLevels(repeat.Hidden)));
        int[] scenes = [.. repeats.SelectMany(repeat => repeat.Hidden.Scenes).Distinct().Order()];
        List<MethodScores> methods =
        [
            .. _options.Methods.Distinct().Order()
                .Select(method => new MethodScores(method, scenes.Length, _truth.Levels) { Leaks = _options.LeakSign == 0 ? null : new() }),
        ];
        var examples = new List<ExampleScene>();
        var ofAny = HiddenFromSharedSearch(repeats.ConvertAll(repeat => repeat.Hidden));
        var ofRepeat = methods.Sum(scores => MethodRunner.WorkOf(scores.Method, searches: ofAny is null));
        double[] work = [ofAny is null ? 0 : MethodRunner.SearchWork, .. repeats.Select(_ => ofRepeat)];
        var shared = ofAny is null ? null : RunnerWithout(ofAny, _options, leaks: null, cancellation)
            .Search(ProgressShare.OfStep(progress, 0, work).Named("choosing the settings"));
        foreach (var (index, (seed, hidden)) in repeats.Index())
        {
            var share = ProgressShare.OfStep(progress, index + 1, work) with
            {
                Wording = method => $"Repeat {index + 1} of {repeats.Count}: {method}",
            };
            var options = _options with { Fill = _options.Fill with { Seed = seed } };
            var leaks = options.LeakSign == 0 ? null : Leak(hidden, seed);
            var scored = leaks?.StillHidden ?? hidden;
            var passes = leaks is null ? 1 : 2;
            var runs = RunnerWithout(hidden, options, leaks, cancellation, shared).Run(scored, ProgressShare.OfStep(share, 0, passes));
            var values = HiddenTruth(hidden, scored, scenes);
            foreach (var (method, run) in methods.Zip(runs))
            {
                method.Add(run, values);
            }

            if (leaks is not null)
            {
                var clean = RunnerWithout(hidden, options with { Members = 0 }, leaks: null, cancellation);
                foreach (var (method, run, without) in methods.Zip(runs, clean.Run(scored, ProgressShare.OfStep(share, 1, passes))))
                {
                    method.Leaks?.Add(run, without, values, leaks.Leaked.Count);
                }
            }

            if (index == 0)
            {
                examples.Add(Example(scored, leaks, runs));
                var when = _variables[0].IsGridded ? "Under the virtual clouds" : "With the virtual outages";
                warnings.AddRange(runs.SelectMany(run => run.Fit?.Warnings ?? []).Select(warning => $"{when}: {warning}"));
            }
        }

        double HiddenShare(int scene) =>
            repeats.Select(repeat => repeat.Hidden[scene].Length).Where(pixels => pixels > 0).Average() / _truth.SeaPixels;
        var clouded = scenes.Select(scene => new CloudedScene(scene, _covers[scene], _covers[scene] + HiddenShare(scene)));
        return new([.. clouded], repeats, methods, examples[0], [.. warnings.Distinct()])
        {
            Gaps = _options.Gaps,
            IsOfStations = !_variables[0].IsGridded,
            LeakSign = _options.LeakSign,
        };
    }

    /// <summary>
    /// Scores the methods against measurements, with no virtual clouds: so the fill and the analysis are those that a user gets.
    /// There must be at most one measurement for each pixel of a scene.
    /// </summary>
    public MatchUpResult Compare(
        IEnumerable<MatchUp> matchUps, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        var ordered = matchUps.OrderBy(matchUp => (matchUp.Scene, matchUp.Pixel)).ToList();
        var byScene = ordered.ToLookup(matchUp => matchUp.Scene, matchUp => matchUp.Pixel);
        var pixels = new PixelSet(Enumerable.Range(0, _truth.Count).Select(scene => byScene[scene].ToArray()));
        var share = new ProgressShare(progress, 0, 1) { Wording = method => $"Match-ups: {method}" };
        var none = new PixelSet(_covers.Select(_ => Array.Empty<int>()));
        var options = _options with { Members = 0 };
        var runs = RunnerWithout(none, options, leaks: null, cancellation).Run(pixels, ProgressShare.OfStep(share, 0, 2));

        // A fill keeps the clear pixels, so their reconstruction takes a run of its own.
        var rebuilding = options with
        {
            Methods = [.. options.Methods.Intersect([ValidationMethod.Multiscale, ValidationMethod.Classic])],
            Fill = options.Fill with { ReconstructObserved = true },
        };
        var rebuilt = rebuilding.Methods.Count > 0 && ordered.Exists(matchUp => _truth.IsClear(matchUp.Scene, matchUp.Pixel))
            ? RunnerWithout(none, rebuilding, leaks: null, cancellation).Run(pixels, ProgressShare.OfStep(share, 1, 2))
            : [];
        return MatchUpResult.Of(ordered, _truth, _variables[0].Transform, runs, rebuilt);
    }

    private static double CountClear(SceneSeries series) =>
        Math.Round(Enumerable.Range(0, series.Count).Sum(series.ClearFraction) * series.SeaPixels);

    /// <summary>
    /// The repeats share one multiscale search, from which all that any of them hides is hidden. Null where each makes its own: leaks
    /// must reach the search as they would a user's, and repeats with one mask differ in nothing but their search.
    /// </summary>
    private PixelSet? HiddenFromSharedSearch(List<PixelSet> repeats)
    {
        if (_options is not { Repeats: > 1, Withhold: null, LeakSign: 0 } || !_options.Methods.Contains(ValidationMethod.Multiscale))
        {
            return null;
        }

        var ofAny = PixelSet.Union(repeats);
        var isSmall = _observed.Index().All(level =>
            ofAny.OfLevel(level.Index, _truth.MapPixels).Count <= MostHiddenFromSearch * CountClear(level.Item));
        return isSmall && _variables[0].IsGridded ? ofAny : null;
    }

    private MethodRunner RunnerWithout(
        PixelSet hidden, ValidationOptions options, LeakyClouds? leaks, CancellationToken cancellation, SharedSearch? shared = null)
    {
        RemadeSeries? remade = null;
        FillVariable Shown(SceneSeries observed, int level)
        {
            var own = hidden.OfLevel(level, _truth.MapPixels);
            remade = Remake?.Invoke(level, own);
            var visible = remade?.Series.Blanked(LeftOut) ?? observed.Without(own);
            return ShownVariable.Of(_variables[level], leaks?.AddedTo(visible) ?? visible, remade);
        }

        FillVariable[] levels = [.. _observed.Select(Shown)];
        return new([.. levels, .. _variables.Skip(levels.Length)], options, cancellation)
        {
            Levels = levels.Length,
            Transform = Transform,
            Remade = levels.Length == 1 ? remade : null,
            Leaked = leaks?.Leaked,
            ReadsAnalysis = hidden.Count == 0,
            Savings = new() { Search = shared, ScenesRead = hidden.Count > 0 && _variables[0].IsGridded ? hidden.Scenes : null },
        };
    }

    private LeakyClouds Leak(PixelSet hidden, int seed)
    {
        var leaks = new LeakyClouds(_truth, _variables[0].Transform, hidden, _options.LeakSign, seed);
        return leaks.StillHidden.Count > 0
            ? leaks
            : throw Refusal.Of(_variables[0].Name, "every hidden pixel leaks, so none is left to score. Hide more of them.");
    }

    /// <summary>The scene with most to score, at the first level that has any.</summary>
    private ExampleScene Example(PixelSet scored, LeakyClouds? leaks, List<MethodRun> runs)
    {
        var (place, scene) = scored.Scenes.Index().MaxBy(each => scored[each.Item].Length);
        var (level, size) = (scored[scene][0] / _truth.MapPixels, _truth.MapPixels);
        var map = (level * size)..((level + 1) * size);
        var hidden = PixelSet.OfLevel(scored[scene], level, size);
        float[][] estimates = [.. runs.Select(run => run.Scenes[place].Values[..hidden.Length])];
        return new(scene, _truth.Scenes[scene][map], _truth.SeaMask[map], hidden, estimates)
        {
            Level = level,
            Shown = Observations.InUnitsOf([.. (leaks?.AddedTo(_observed[level]) ?? _observed[level]).Scenes[scene]], Transform),
            Member = runs[0].Scenes[place].Members is [var first, ..] ? first[..hidden.Length] : null,
        };
    }

    private List<(int Seed, PixelSet Hidden)> Plan(List<string> warnings)
    {
        var seeds = Enumerable.Range(0, _options.Repeats).Select(repeat => unchecked(_options.Fill.Seed + repeat));
        if (LeftOut.Count > 0)
        {
            warnings.Add($"{LeftOut.Count} of the {_truth.Count} scenes have over {_options.MaxCover:0%} cloud, and were left out.");
        }

        if (_options.Withhold is { } given)
        {
            var hidden = new PixelSet(_covers.Select((_, scene) => Array.FindAll(given[scene], pixel => _truth.IsClear(scene, pixel))));
            return hidden.Count == 0 || hidden.Count >= Math.Round(_covers.Sum(cover => 1 - cover) * _truth.SeaPixels)
                ? throw Refusal.Of(
                _variables[0].Name,
                $"the mask of pixels to withhold hides {(hidden.Count == 0 ? "no" : "every")} observation. "
                    + "It must be 1 at the observations to hide, and 0 at the others.")
                : [.. seeds.Select(seed => (seed, hidden))];
        }

        if (_options.Gaps != ValidationGaps.Clouds)
        {
            return [.. seeds.Select(seed => (seed, LostScenes.Lay(_truth, _covers, _options, seed)))];
        }

        if (!_variables[0].IsGridded)
        {
            return [.. seeds.Select(seed => (seed, VirtualOutages.Lay(_truth, seed)))];
        }

        var clouds = new VirtualClouds(_truth, _covers, _options);
        List<(int Seed, PixelSet Hidden)> repeats = [.. seeds.Select(seed => (seed, clouds.Lay(seed)))];
        var reached = repeats.Average(repeat => repeat.Hidden.Count) / clouds.Scenes.Sum(scene => (double)clouds.ToHide(scene));
        warnings.AddRange(new[]
        {
            clouds.Warning,
            reached < 0.98 ? $"The series has too few clouds to lend: only {reached:0%} of what was to be hidden could be." : null,
        }.OfType<string>());
        return repeats;
    }

    /// <summary>A level that would lose every observation could not be filled, so it keeps them all.</summary>
    private PixelSet SparingLevels(PixelSet hidden)
    {
        PixelSet Of(SceneSeries observed, int level)
        {
            var own = hidden.OfLevel(level, _truth.MapPixels);
            return CountClear(observed) > own.Count ? own : new(_covers.Select(_ => Array.Empty<int>()));
        }

        return _truth.Levels == 1 ? hidden : PixelSet.Stack([.. _observed.Select(Of)], _truth.MapPixels);
    }

    private List<HiddenValues> HiddenTruth(PixelSet hidden, PixelSet scored, int[] scenes)
    {
        var visible = _truth.Without(hidden);
        var step = Spacing.MedianStep(visible.Days) ?? 1;
        return [.. scored.Scenes.Select(scene =>
        {
            var depths = CloudDepth.Map(visible, scene);
            float Steps(int pixel) => TimeGap.Around(visible, scene, pixel).Steps(visible.Days, scene, step);
            return new HiddenValues(
                Array.BinarySearch(scenes, scene),
                Array.ConvertAll(scored[scene], pixel => _truth.Scenes[scene][pixel]),
                Array.ConvertAll(scored[scene], pixel => CloudDepth.ClassOf(depths[pixel])),
                Array.ConvertAll(scored[scene], pixel => CloudDepth.ClassOf(Steps(pixel))))
            {
                Pixels = _variables[0].IsGridded ? scored[scene] : [],
                Columns = _truth.Columns,
                MapPixels = _truth.MapPixels,
            };
        })];
    }
}

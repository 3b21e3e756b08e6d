using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>
/// Compares methods on values that they never saw. The hidden pixels leave the series before any method gets it, so they reach
/// neither a fit, nor the choice of a model, nor the calibration of its errors.
/// </summary>
internal sealed class Validator
{
    private readonly IReadOnlyList<FillVariable> _variables;
    private readonly ValidationOptions _options;
    private readonly SceneSeries _observed;
    private readonly SceneSeries _truth;
    private readonly double[] _covers;

    /// <param name="variables">The variable to validate, and then any that are fitted with it, which keep all their observations.</param>
    /// <param name="options">How to validate.</param>
    public Validator(IReadOnlyList<FillVariable> variables, ValidationOptions options)
    {
        _variables = variables;
        _options = options;
        var truth = variables[0].Series.InUnitsOf(variables[0].Transform);
        var covers = Enumerable.Range(0, truth.Count).Select(scene => 1 - truth.ClearFraction(scene)).ToList();
        LeftOut = Enumerable.Range(0, truth.Count).Where(scene => covers[scene] > options.MaxCover).ToHashSet();
        _observed = variables[0].Series.Blanked(LeftOut);
        _truth = truth.Blanked(LeftOut);
        _covers = [.. covers.Select((cover, scene) => LeftOut.Contains(scene) ? 1 : cover)];
    }

    /// <summary>The scenes with more cloud than <see cref="ValidationOptions.MaxCover"/>.</summary>
    public IReadOnlySet<int> LeftOut { get; }

    /// <summary>Where the series is made from several sources: makes it again without some pixels.</summary>
    public Func<PixelSet, RemadeSeries>? Remake { get; init; }

    /// <summary>Bytes: those of a fill, of the copies with virtual clouds or logarithms, and of the members under those clouds.</summary>
    public static double EstimateMemory(long pixels, long scenes, ValidationOptions options) =>
        FillMemory.Estimate(pixels, scenes, options.Fill with { Method = FillMethod.Multiscale })
        + ((2 + (0.15 * options.Members)) * sizeof(float) * pixels * scenes);

    /// <summary>Scores the methods under virtual clouds.</summary>
    public ValidationResult Run(IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        var warnings = new List<string>();
        var repeats = Plan(warnings);
        int[] scenes = [.. repeats.SelectMany(repeat => repeat.Hidden.Scenes).Distinct().Order()];
        List<MethodScores> methods = [.. _options.Methods.Distinct().Order().Select(method => new MethodScores(method, scenes.Length))];
        var examples = new List<ExampleScene>();
        foreach (var (index, (seed, hidden)) in repeats.Index())
        {
            var share = ProgressShare.OfStep(progress, index, repeats.Count) with
            {
                Wording = method => $"Repeat {index + 1} of {repeats.Count}: {method}",
            };
            var runs = RunnerWithout(hidden, _options.Fill with { Seed = seed }, cancellation).Run(hidden, share);
            var values = HiddenTruth(hidden, scenes);
            foreach (var (method, run) in methods.Zip(runs))
            {
                method.Add(run, values);
            }

            if (index == 0)
            {
                var (place, scene) = hidden.Scenes.Index().MaxBy(each => hidden[each.Item].Length);
                float[][] estimates = [.. runs.Select(run => run.Scenes[place].Values)];
                examples.Add(new(scene, [.. _truth.Scenes[scene]], [.. _truth.SeaMask], hidden[scene], estimates)
                {
                    Member = runs[0].Scenes[place].Members is [var first, ..] ? first : null,
                });
                warnings.AddRange(
                    runs.SelectMany(run => run.Fit?.Warnings ?? []).Select(warning => $"Under the virtual clouds: {warning}"));
            }
        }

        double HiddenShare(int scene) =>
            repeats.Select(repeat => repeat.Hidden[scene].Length).Where(pixels => pixels > 0).Average() / _truth.SeaPixels;
        var clouded = scenes.Select(scene => new CloudedScene(scene, _covers[scene], _covers[scene] + HiddenShare(scene)));
        return new([.. clouded], repeats, methods, examples[0], [.. warnings.Distinct()]) { Gaps = _options.Gaps };
    }

    /// <summary>
    /// Scores the methods against measurements, with no virtual clouds. There must be at most one for each pixel of a scene.
    /// </summary>
    public MatchUpResult Compare(
        IEnumerable<MatchUp> matchUps, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        var ordered = matchUps.OrderBy(matchUp => (matchUp.Scene, matchUp.Pixel)).ToList();
        var byScene = ordered.ToLookup(matchUp => matchUp.Scene, matchUp => matchUp.Pixel);
        var pixels = new PixelSet(Enumerable.Range(0, _truth.Count).Select(scene => byScene[scene].ToArray()));
        var share = new ProgressShare(progress, 0, 1) { Wording = method => $"Match-ups: {method}" };
        var none = new PixelSet(_covers.Select(_ => Array.Empty<int>()));
        var runs = RunnerWithout(none, _options.Fill with { ReconstructObserved = true }, cancellation).Run(pixels, share);
        return MatchUpResult.Of(ordered, _truth, _variables[0].Transform, runs);
    }

    private MethodRunner RunnerWithout(PixelSet hidden, FillOptions fill, CancellationToken cancellation)
    {
        var remade = Remake?.Invoke(hidden);
        var visible = remade?.Series.Blanked(LeftOut) ?? _observed.Without(hidden);

        // Match-ups are compared with the fill alone.
        var options = _options with { Fill = fill, Members = hidden.Count == 0 ? 0 : _options.Members };
        return new([ShownVariable.Of(_variables[0], visible, remade), .. _variables.Skip(1)], options, cancellation)
        {
            Remade = remade,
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

    private List<HiddenValues> HiddenTruth(PixelSet hidden, int[] scenes)
    {
        var visible = _truth.Without(hidden);
        var step = Spacing.MedianStep(visible.Days) ?? 1;
        return [.. hidden.Scenes.Select(scene =>
        {
            var depths = CloudDepth.Map(visible, scene);
            float Steps(int pixel) => TimeGap.Around(visible, scene, pixel).Steps(visible.Days, scene, step);
            return new HiddenValues(
                Array.BinarySearch(scenes, scene),
                Array.ConvertAll(hidden[scene], pixel => _truth.Scenes[scene][pixel]),
                Array.ConvertAll(hidden[scene], pixel => CloudDepth.ClassOf(depths[pixel])),
                Array.ConvertAll(hidden[scene], pixel => CloudDepth.ClassOf(Steps(pixel))))
            {
                Pixels = hidden[scene],
                Columns = _truth.Columns,
            };
        })];
    }
}

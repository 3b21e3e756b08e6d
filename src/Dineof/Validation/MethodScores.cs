namespace Dineof.Validation;

/// <summary>One method's scores at the hidden pixels, gathered over the repeats. All are in the transform's units.</summary>
internal sealed class MethodScores(ValidationMethod method, int scenes, int levels = 1)
{
    /// <summary>About this many pairs of each repeat are kept for pictures.</summary>
    private const int SamplePairs = 60_000;

    private readonly List<RepeatScores> _repeats = [];
    private readonly List<(float Truth, float Estimate)> _sample = [];

    public ValidationMethod Method => method;

    public Scores Overall { get; } = new();

    public IReadOnlyList<RepeatScores> ByRepeat => _repeats;

    /// <summary>For each of <see cref="ValidationResult.Scenes"/>.</summary>
    public IReadOnlyList<Scores> ByScene { get; } = [.. Enumerable.Range(0, scenes).Select(_ => new Scores())];

    /// <summary>For each of <see cref="CloudDepth.Classes"/>.</summary>
    public IReadOnlyList<Scores> ByDepth { get; } = [.. CloudDepth.Classes.Select(_ => new Scores())];

    /// <summary>For the same classes, of the time steps for which the pixel goes unobserved.</summary>
    public IReadOnlyList<Scores> ByGapLength { get; } = [.. CloudDepth.Classes.Select(_ => new Scores())];

    /// <summary>For each level; empty for a variable that has none.</summary>
    public IReadOnlyList<Scores> ByLevel { get; } = [.. Enumerable.Range(0, levels > 1 ? levels : 0).Select(_ => new Scores())];

    /// <summary>Null for a method that has no members.</summary>
    public MemberScores? Members { get; private set; }

    /// <summary>Null unless the clouds leak.</summary>
    public LeakScores? Leaks { get; init; }

    /// <summary>An even sample of the hidden values with their estimates.</summary>
    public IReadOnlyList<(float Truth, float Estimate)> Sample => _sample;

    /// <summary>The mean time of one repeat.</summary>
    public double Seconds => _repeats.Average(repeat => repeat.Seconds);

    /// <summary>Scores one repeat.</summary>
    public void Add(MethodRun run, IReadOnlyList<HiddenValues> hidden)
    {
        var repeat = new Scores();
        var stride = 1 + (hidden.Sum(scene => (long)scene.Truth.Length) / SamplePairs);
        foreach (var (scene, estimates) in hidden.Zip(run.Scenes))
        {
            if (estimates.Members.Count > 0)
            {
                Members ??= new(estimates.Members.Count);
                Members.Add(scene, estimates);
            }

            for (var i = 0; i < scene.Truth.Length; i++)
            {
                if (repeat.Count % stride == 0)
                {
                    _sample.Add((scene.Truth[i], estimates.Values[i]));
                }

                ReadOnlySpan<Scores> groups =
                    [Overall, repeat, ByScene[scene.Place], ByDepth[scene.DepthClasses[i]], ByGapLength[scene.LengthClasses[i]]];
                foreach (var scores in groups)
                {
                    scores.Add(scene.Truth[i], estimates.Values[i], estimates.Errors[i]);
                }

                if (levels > 1)
                {
                    ByLevel[scene.Pixels[i] / scene.MapPixels].Add(scene.Truth[i], estimates.Values[i], estimates.Errors[i]);
                }
            }
        }

        _repeats.Add(new(repeat, run.Seconds, run.Fit?.Modes));
    }
}

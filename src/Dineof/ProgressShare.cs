namespace Dineof;

/// <summary>Gives one step its share of a longer computation, so that the step can count its own progress from 0 to 1.</summary>
/// <param name="Whole">Takes the progress of the longer computation, at once and on the same thread; null if nobody listens.</param>
/// <param name="From">The fraction of the whole at which the step begins.</param>
/// <param name="To">The fraction at which it ends.</param>
internal sealed record ProgressShare(IProgress<StageProgress>? Whole, double From, double To) : IProgress<StageProgress>, IProgress<double>
{
    /// <summary>Turns the step's own words for a stage into those for the whole. A step that only counts has none: "".</summary>
    public Func<string, string> Wording { get; init; } = stage => stage;

    /// <summary>The share of one among several equal steps.</summary>
    public static ProgressShare OfStep(IProgress<StageProgress>? whole, int step, int steps) =>
        new(whole, (double)step / steps, (step + 1.0) / steps);

    /// <summary>The share of one among several steps, by the work of each.</summary>
    public static ProgressShare OfStep(IProgress<StageProgress>? whole, int step, IReadOnlyList<double> work) =>
        new(whole, work.Take(step).Sum() / work.Sum(), work.Take(step + 1).Sum() / work.Sum());

    /// <summary>The same share, reported under one name whatever the step calls its stages.</summary>
    public ProgressShare Named(string stage) => this with { Wording = _ => stage };

    public void Report(StageProgress value) =>
        Whole?.Report(value with { Stage = Wording(value.Stage), Fraction = From + ((To - From) * value.Fraction) });

    public void Report(double value) => Report(new StageProgress("", value));
}

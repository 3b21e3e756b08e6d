using Dineof.Filling.Multiscale.Iteration;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>The course of a multiscale fit: the mode count of each round. Rounds with the same count make a rung.</summary>
internal sealed record ModeLadder(IReadOnlyList<int> Rounds)
{
    /// <summary>The mode count of the top rung.</summary>
    public int Modes => Rounds[^1];

    /// <summary>The ladder that spends each point's rounds on its mode count.</summary>
    public static ModeLadder Through(IEnumerable<CvPoint> rungs) =>
        new([.. rungs.SelectMany(rung => Enumerable.Repeat(rung.Modes, rung.Iterations))]);

    /// <summary>1, 2, 3, 5, 8, 12, 18, ...: each half as many again as the one before, and last <paramref name="most"/>.</summary>
    public static IEnumerable<int> Rungs(int most)
    {
        for (var modes = 1; modes < most; modes = ((3 * modes) + 1) / 2)
        {
            yield return modes;
        }

        yield return most;
    }

    /// <summary>Runs the rounds on an iteration that has been started.</summary>
    public void Climb(IIteration iteration)
    {
        foreach (var modes in Rounds)
        {
            iteration.Round(modes);
        }
    }
}

namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>The course of a multiscale fit: the mode count of each round. Rounds with the same count make a rung.</summary>
/// <param name="Rounds">The mode counts.</param>
/// <param name="Rough">How many of the first rounds take short cuts. The others let the fit settle.</param>
internal sealed record ModeLadder(IReadOnlyList<int> Rounds, int Rough = 0)
{
    /// <summary>The mode count of the top rung.</summary>
    public int Modes => Rounds[^1];

    /// <summary>About how many rounds would get as far with no short cuts. Of the rough ones, all but a rung's first overshoot.</summary>
    public int PlainRounds =>
        Rounds.Count + (int)Math.Ceiling(Iteration.Overshoot * (Rough - Rounds.Take(Rough).Distinct().Count()));

    /// <summary>The climb that spends each point's rounds on its mode count. It has yet to settle.</summary>
    public static ModeLadder Through(IEnumerable<CvPoint> rungs)
    {
        int[] rounds = [.. rungs.SelectMany(rung => Enumerable.Repeat(rung.Modes, rung.Iterations))];
        return new(rounds, Rough: rounds.Length);
    }

    /// <summary>1, 2, 3, 5, 8, 12, 18, ...: each half as many again as the one before, and last <paramref name="most"/>.</summary>
    /// <param name="most">The top rung.</param>
    /// <param name="doubles">Whether they are 1, 2, 4, 8, ... instead, which takes fewer rounds and chooses less finely.</param>
    public static IEnumerable<int> Rungs(int most, bool doubles = false)
    {
        for (var modes = 1; modes < most; modes = doubles ? 2 * modes : ((3 * modes) + 1) / 2)
        {
            yield return modes;
        }

        yield return most;
    }

    /// <summary>With so many plain rounds more on the top rung.</summary>
    public ModeLadder Then(int rounds) => new([.. Rounds, .. Enumerable.Repeat(Modes, rounds)], Rough);

    /// <summary>Runs the rounds on an iteration that has been started.</summary>
    public void Climb(IIteration iteration)
    {
        foreach (var (round, modes) in Rounds.Index())
        {
            iteration.Round(modes, isRough: round < Rough);
        }
    }
}

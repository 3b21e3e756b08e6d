using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale;

/// <summary>The course of a multiscale fit: one round at each of 1, 2, 3, 5, 8, 12, 18, ... modes, and then more at the last count.</summary>
/// <param name="Modes">The last mode count.</param>
/// <param name="ExtraRounds">The rounds that follow the first at that count.</param>
internal sealed record ModeLadder(int Modes, int ExtraRounds)
{
    public const int MostExtraRounds = 12;

    /// <summary>A further step is taken only if it lowers the error by this share.</summary>
    private const double LeastGain = 0.002;

    private const int FailuresToStop = 2;

    public int Rounds => Rungs(Modes).Count() + ExtraRounds;

    /// <summary>Chooses the mode count by the error over the folds, and the rounds by the error in the first.</summary>
    public static (ModeLadder Ladder, List<CvPoint> Curve) Search(FillContext context, MultiscaleIteration iteration, IReadOnlyList<Holdout> folds)
    {
        var options = context.Options;
        int[] rungs = [.. Rungs(Math.Min(options.Modes ?? options.MaxModes, context.MostModes))];
        var squares = new double[rungs.Length];
        var (climbed, best) = (rungs.Length, 0);
        foreach (var fold in folds)
        {
            fold.Hide();
            iteration.Start();
            for (var rung = 0; rung < climbed; rung++)
            {
                context.Report($"trying {rungs[rung]} mode{(rungs[rung] == 1 ? "" : "s")}", 0.02 + (0.2 * rung / rungs.Length));
                iteration.Round(rungs[rung]);
                squares[rung] += Math.Pow(fold.Rms(), 2) * fold.Count;
                best = rung == 0 || options.Modes is not null || Math.Sqrt(squares[rung] / squares[best]) < 1 - LeastGain ? rung : best;
                climbed = fold == folds[0] && rung - best >= FailuresToStop ? rung + 1 : climbed;
            }

            fold.Restore();
        }

        var count = folds.Sum(fold => (long)fold.Count);
        return (new(rungs[best], 0), [.. rungs.Take(climbed).Select((modes, rung) => new CvPoint(modes, Math.Sqrt(squares[rung] / count), folds.Count))]);
    }

    /// <summary>Fits from nothing, and returns the last round's modes.</summary>
    public LowRank Climb(MultiscaleIteration iteration)
    {
        iteration.Start();
        return Rungs(Modes).Concat(Enumerable.Repeat(Modes, ExtraRounds)).Select(iteration.Round).Aggregate((_, last) => last);
    }

    /// <summary>As <see cref="Climb"/>, but goes on while a round still lowers the error at the hidden pixels.</summary>
    public (ModeLadder Ladder, LowRank Modes) ClimbUntilSettled(MultiscaleIteration iteration, Holdout hidden)
    {
        var (modes, extra) = (Climb(iteration), 0);
        for (double before = double.PositiveInfinity, now = hidden.Rms(); now < (1 - LeastGain) * before && extra < MostExtraRounds; extra++)
        {
            modes = iteration.Round(Modes);
            (before, now) = (now, hidden.Rms());
        }

        return (this with { ExtraRounds = ExtraRounds + extra }, modes);
    }

    private static IEnumerable<int> Rungs(int last)
    {
        for (var modes = 1; modes < last; modes = ((3 * modes) + 1) / 2)
        {
            yield return modes;
        }

        yield return last;
    }
}

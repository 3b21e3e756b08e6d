using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>The course of a multiscale fit: the mode count of each round, which climbs through 1, 2, 3, 5, 8, 12, 18, ...</summary>
internal sealed record ModeLadder(IReadOnlyList<int> Rounds)
{
    /// <summary>A higher rung must lower the error by this share.</summary>
    private const double LeastGain = 0.002;

    /// <summary>
    /// While a round gains this share, the next stays on its rung. Otherwise more modes would get the credit for more rounds.
    /// </summary>
    private const double GainToStay = 0.02;

    /// <summary>The same at the top, where a further round is paid for again in every later fit.</summary>
    private const double GainToStayAtTheTop = 0.005;

    private const int MostRoundsOnARung = 12;
    private const int FailuresToStop = 3;

    /// <summary>With more modes than a third of the scenes, each scene mostly predicts itself.</summary>
    private const int ScenesAMode = 3;

    public int Modes => Rounds[^1];

    /// <summary>
    /// The first fold sets the rounds on each rung and how far to climb; the error over all folds chooses the top rung.
    /// The last fold is left hidden, with its fit at the highest rung tried.
    /// </summary>
    public static (ModeLadder Ladder, List<CvPoint> Curve) Search(
        FillContext context, MultiscaleIteration iteration, IReadOnlyList<Holdout> folds)
    {
        var options = context.Options;
        var last =
            Math.Min(context.MostModes, options.Modes ?? Math.Min(options.MaxModes, Math.Max(2, context.Fitted.Length / ScenesAMode)));
        int Best(List<CvPoint> curve) => options.Modes is not null ? curve.Count - 1
            : Enumerable.Range(0, curve.Count).Aggregate((best, rung) => curve[rung].Rms < (1 - LeastGain) * curve[best].Rms ? rung : best);

        List<CvPoint> curve = [];
        folds[0].Hide();
        iteration.Start();
        foreach (var modes in Rungs(last).TakeWhile(_ => curve.Count == 0 || curve.Count - 1 - Best(curve) < FailuresToStop))
        {
            context.Report($"trying {modes} mode{(modes == 1 ? "" : "s")}", 0.02 + (0.2 * Math.Log(modes) / Math.Log(last + 1)));
            curve.Add(Repeat(iteration, modes, folds[0], GainToStay));
        }

        double count = folds[0].Count;
        foreach (var (earlier, fold) in folds.Zip(folds.Skip(1)))
        {
            earlier.Restore();
            fold.Hide();
            iteration.Start();
            for (var rung = 0; rung < curve.Count; rung++)
            {
                Run(iteration, Enumerable.Repeat(curve[rung].Modes, curve[rung].Iterations));
                var squares = (count * Math.Pow(curve[rung].Rms, 2)) + (fold.Count * Math.Pow(iteration.Rms(fold), 2));
                curve[rung] = curve[rung] with { Rms = Math.Sqrt(squares / (count + fold.Count)) };
            }

            count += fold.Count;
        }

        return (new([.. curve.Take(Best(curve) + 1).SelectMany(point => Enumerable.Repeat(point.Modes, point.Iterations))]), curve);
    }

    /// <summary>Fits from nothing.</summary>
    public void Climb(MultiscaleIteration iteration)
    {
        iteration.Start();
        Run(iteration, Rounds);
    }

    /// <summary>
    /// Goes on from the top of a climb while a round still lowers the error at the hidden pixels, and returns the longer ladder.
    /// </summary>
    public ModeLadder Settle(MultiscaleIteration iteration, Holdout hidden) =>
        new([.. Rounds, .. Enumerable.Repeat(Modes, Repeat(iteration, Modes, hidden, GainToStayAtTheTop).Iterations)]);

    private static void Run(MultiscaleIteration iteration, IEnumerable<int> rounds)
    {
        foreach (var modes in rounds)
        {
            iteration.Round(modes);
        }
    }

    /// <summary>Runs rounds until one gains less than the given share, and returns the last error and their number.</summary>
    private static CvPoint Repeat(MultiscaleIteration iteration, int modes, Holdout hidden, double gain)
    {
        var (rounds, before, now) = (0, 0.0, iteration.Rms(hidden));
        do
        {
            iteration.Round(modes);
            (rounds, before, now) = (rounds + 1, now, iteration.Rms(hidden));
        }
        while (now < (1 - gain) * before && rounds < MostRoundsOnARung);
        return new(modes, now, rounds);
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

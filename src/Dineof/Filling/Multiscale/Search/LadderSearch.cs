using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>
/// Chooses the <see cref="ModeLadder"/> by cross-validation. The first fold sets the rounds on each rung;
/// the error over all folds chooses how far to climb, and the top rung. The thresholds are judgements.
/// </summary>
internal sealed class LadderSearch(FillContext context, Func<IIteration> startRounds)
{
    /// <summary>A higher rung must lower the error by this share.</summary>
    private const double LeastGain = 0.002;

    /// <summary>
    /// While a round gains this share, the next stays on its rung. Otherwise more modes would get the credit for more rounds.
    /// </summary>
    private const double GainToStay = 0.03;

    /// <summary>The same for the plain rounds that end a fit, as no later rung will finish the work.</summary>
    private const double GainToStayAtTheTop = 0.005;

    /// <summary>The climb ends so many rungs above the best, as classic DINEOF's ends after three rises.</summary>
    private const int FailuresToStop = 3;

    /// <summary>
    /// Nor does it end under so many modes. Where the extension carries the broad patterns, the first modes add nothing and later ones
    /// do: on chlorophyll the error is flat up to 8 modes, and a fit that stopped there was 15% worse.
    /// </summary>
    private const int FewestModesTried = 18;

    /// <summary>With more modes than half the scenes, each mostly predicts itself. A third was 0.6% worse on short series.</summary>
    private const int FewestScenesPerMode = 2;

    /// <summary>
    /// From so many values on, the rungs double. That saves an eighth of the rounds, and left the error of seven real series as it was.
    /// A smaller series has no time to save, and its lasting gaps gain from the further rounds.
    /// </summary>
    private const long ValuesToDouble = 500_000;

    /// <summary>The last fold is left open, with its fit at the highest rung tried.</summary>
    public (ModeLadder Ladder, IReadOnlyList<CvPoint> Curve, Fold Last) Run(IReadOnlyList<Holdout> folds)
    {
        var fold = Fold.Start(folds[0], startRounds);
        var curve = Explore(fold);
        double pixelsSoFar = folds[0].Count;
        foreach (var withheld in folds.Skip(1))
        {
            fold.Dispose();
            fold = Fold.Start(withheld, startRounds);
            AddToCurve(fold, curve, pixelsSoFar);
            pixelsSoFar += withheld.Count;
        }

        return (ModeLadder.Through(curve.Take(BestRung(curve) + 1)), curve, fold);
    }

    /// <summary>Goes on from the top of a climb while a round still lowers the error, and returns the longer ladder.</summary>
    public static ModeLadder Settle(Fold fold, ModeLadder climbed) =>
        climbed.Then(fold.RepeatWhileGaining(climbed.Modes, GainToStayAtTheTop, isRough: false).Iterations);

    private int MostModes()
    {
        var supported = Math.Max(2, context.Fitted.Length / FewestScenesPerMode);
        var wanted = context.Options.Modes ?? Math.Min(context.Options.MaxModes, supported);
        return Math.Min(wanted, context.MostModes);
    }

    private List<CvPoint> Explore(Fold fold)
    {
        var most = MostModes();
        List<CvPoint> curve = [];
        foreach (var modes in ModeLadder.Rungs(most, doubles: (long)context.WholeSeaPixels * context.Field.Count >= ValuesToDouble))
        {
            context.Progress.Report(FillStage.Ladder, FillProgress.Trying(modes), Math.Log(modes) / Math.Log(most + 1));
            curve.Add(fold.RepeatWhileGaining(modes, GainToStay, isRough: true));
            if (curve[^1].Modes >= FewestModesTried && curve.Count - 1 - BestRung(curve) >= FailuresToStop)
            {
                break;
            }
        }

        return curve;
    }

    /// <summary>Climbs the same rungs with another fold hidden, and makes each error the RMS over the pixels of all folds so far.</summary>
    private static void AddToCurve(Fold fold, List<CvPoint> curve, double pixelsSoFar)
    {
        var pixels = fold.Withheld.Count;
        for (var rung = 0; rung < curve.Count; rung++)
        {
            fold.Climb(ModeLadder.Through([curve[rung]]));
            var squares = (pixelsSoFar * Math.Pow(curve[rung].Rms, 2)) + (pixels * Math.Pow(fold.Rms, 2));
            curve[rung] = curve[rung] with { Rms = Math.Sqrt(squares / (pixelsSoFar + pixels)) };
        }
    }

    /// <summary>A mode count that the user fixed is the last rung, whatever its error.</summary>
    private int BestRung(List<CvPoint> curve)
    {
        if (context.Options.Modes is not null)
        {
            return curve.Count - 1;
        }

        var best = 0;
        for (var rung = 1; rung < curve.Count; rung++)
        {
            if (curve[rung].Rms < (1 - LeastGain) * curve[best].Rms)
            {
                best = rung;
            }
        }

        return best;
    }
}

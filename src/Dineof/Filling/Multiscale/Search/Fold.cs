using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>
/// The rounds of a fit from which some pixels are withheld. They start afresh, so that nothing of those values reaches them.
/// Disposing puts the pixels back, which must be done before the next fold is drawn or started.
/// </summary>
internal sealed class Fold : IDisposable
{
    /// <summary>Bounds the cost where the error falls slowly but steadily. A judgement.</summary>
    public const int MostRoundsOnARung = 12;

    private readonly IIteration _iteration;

    private Fold(Holdout withheld, IIteration iteration)
    {
        Withheld = withheld;
        _iteration = iteration;
    }

    public Holdout Withheld { get; }

    /// <summary>The error of the fit so far at the withheld pixels.</summary>
    public double Rms => _iteration.Rms(Withheld);

    /// <summary>Hides the pixels, and then makes the first guess.</summary>
    public static Fold Start(Holdout withheld, Func<IIteration> startRounds)
    {
        withheld.Hide();
        return new(withheld, startRounds());
    }

    public void Climb(ModeLadder ladder) => ladder.Climb(_iteration);

    /// <summary>Runs rounds until one lowers the error by less than the given share. Returns the last error and their number.</summary>
    public CvPoint RepeatWhileGaining(int modes, double leastGain, bool isRough)
    {
        var rms = Rms;
        var rounds = 0;
        bool gained;
        do
        {
            var before = rms;
            _iteration.Round(modes, isRough);
            rounds++;
            rms = Rms;
            gained = rms < (1 - leastGain) * before;
        }
        while (gained && rounds < MostRoundsOnARung);

        return new(modes, rms, rounds);
    }

    /// <inheritdoc cref="IIteration.Finish"/>
    public Prediction Finish() => _iteration.Finish();

    public void Dispose()
    {
        _iteration.Dispose();
        Withheld.Restore();
    }
}

using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>
/// Runs an iteration on one fold after another. A fold is a set of withheld pixels. At most one is hidden at a time, and each fit
/// starts afresh, so that nothing of a fold's values reaches the fit that is judged on it.
/// </summary>
internal sealed class FoldRunner(IIteration iteration)
{
    /// <summary>Bounds the cost where the error falls slowly but steadily. A judgement.</summary>
    public const int MostRoundsOnARung = 12;

    private Holdout? _hidden;

    public Holdout Hidden => _hidden ?? throw new InvalidOperationException("No fold is hidden.");

    /// <summary>The error of the fit so far at the hidden pixels.</summary>
    public double Rms => iteration.Rms(Hidden);

    /// <summary>Puts the last fold back, hides this one, and makes the first guess.</summary>
    public void Start(Holdout fold)
    {
        Restore();
        fold.Hide();
        _hidden = fold;
        iteration.Start();
    }

    public void Climb(ModeLadder ladder) => ladder.Climb(iteration);

    /// <summary>Runs rounds until one lowers the error by less than the given share. Returns the last error and their number.</summary>
    public CvPoint RepeatWhileGaining(int modes, double leastGain, bool isRough)
    {
        var rms = Rms;
        var rounds = 0;
        bool gained;
        do
        {
            var before = rms;
            iteration.Round(modes, isRough);
            rounds++;
            rms = Rms;
            gained = rms < (1 - leastGain) * before;
        }
        while (gained && rounds < MostRoundsOnARung);
        return new(modes, rms, rounds);
    }

    /// <summary>Puts the hidden pixels back, if there are any.</summary>
    public void Restore()
    {
        _hidden?.Restore();
        _hidden = null;
    }
}

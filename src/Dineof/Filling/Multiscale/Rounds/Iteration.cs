using Dineof.Filling.Context;
using Dineof.Filling.Modes;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>
/// The truncated-SVD iteration with the residual interpolated inside the loop. A round sets the gaps to R + T + G: the modes,
/// the other scenes' residuals at the same pixel, and the extension of what those two miss at the scene's observed pixels.
/// </summary>
internal sealed class Iteration : IIteration
{
    /// <summary>
    /// While a rung is repeated the gaps creep the same way, so a rough round goes this share further: over-relaxation. Without it
    /// a synthetic polar night, where they creep longest, is filled a quarter worse.
    /// </summary>
    public const float Overshoot = 0.7f;

    private readonly Domain _domain;
    private readonly DetailModes _detailModes;
    private readonly PredictionPass _pass;

    /// <summary>Kept only from one rough round to the next, as it holds a byte for each value.</summary>
    private RoughFill? _rough;

    /// <summary>R of the last round.</summary>
    private LowRank? _modes;

    /// <summary>R + T of the last round. A rough round stores none.</summary>
    private RentedMaps? _predicted;

    private Iteration(Domain domain, PackedModes? saved)
    {
        _domain = domain;
        _detailModes = new(domain, saved);
        _pass = new(domain);
    }

    /// <summary>Fills the gaps with a first guess from the observations alone, whatever they held before.</summary>
    /// <param name="domain">The sea.</param>
    /// <param name="saved">The modes of an earlier fit, which stand for the scenes before these; null for a new fit.</param>
    public static IIteration Start(Domain domain, PackedModes? saved = null)
    {
        if (domain.Context.IsShort)
        {
            return ShortIteration.Start(domain);
        }

        var iteration = new Iteration(domain, saved);

        // All the rounds of an update are plain.
        var fill = iteration.GapFill(isRough: saved is null, overshoot: 0);
        iteration._pass.RunFirst(FirstGuess.Find(domain), fill);
        fill.Extend();
        return iteration;
    }

    /// <summary>Runs all the rounds of a ladder.</summary>
    public static Prediction Run(Domain domain, ModeLadder ladder, PackedModes? saved = null)
    {
        using var iteration = Start(domain, saved);
        ladder.Climb(iteration);
        return iteration.Finish();
    }

    public void Round(int modes, bool isRough)
    {
        DropPrediction();
        var repeatsRung = modes == _modes?.Loadings.Length;
        (_modes, var loadings) = _detailModes.Fit(modes, isRough);
        var fill = GapFill(isRough, overshoot: repeatsRung ? Overshoot : 0);
        _pass.Run(_modes, loadings, fill);
        fill.Extend();
    }

    public double Rms(Holdout hidden) => hidden.Rms(_domain.Workers);

    public Prediction Finish()
    {
        if (_modes is null || _predicted is null)
        {
            throw new InvalidOperationException("The last round must be a plain one.");
        }

        // Besides its leverage in the modes, a scene has its share in the pixel means.
        var inMeans = _domain.Context.ContinuesSavedModel ? 0 : 1.0 / _domain.Context.Fitted.Length;
        return new(_modes, _predicted.HandOver(), OwnShares: Array.ConvertAll(_modes.Leverages, leverage => leverage + inMeans));
    }

    public void Dispose() => DropPrediction();

    private void DropPrediction()
    {
        _predicted?.Dispose();
        _predicted = null;
    }

    /// <summary>Only a rough fill overshoots.</summary>
    private IGapFill GapFill(bool isRough, float overshoot)
    {
        if (!isRough)
        {
            _rough = null;
            _predicted = _domain.Context.RentScenes();
            return new PlainFill(_domain, _predicted);
        }

        _rough ??= new(_domain);
        _rough.Overshoot = overshoot;
        return _rough;
    }
}

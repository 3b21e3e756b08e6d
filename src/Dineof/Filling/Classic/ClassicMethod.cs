using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.Modes;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Classic;

/// <summary>Classic DINEOF: the mode search by cross-validation, and the last pass with the withheld pixels restored.</summary>
internal sealed class ClassicMethod(FillContext context) : IReconstructor
{
    private const int RisesToStop = 3;
    private const int QuickRounds = 10;
    private const double CloudedScenes = 0.2;
    private const double MostHidden = 0.6;

    private readonly double _filterAlpha = context.Options.FilterAlpha
        ?? Math.Min(0.01 * context.Field.MedianStep * context.Field.MedianStep, TemporalFilter.StableLimit(context.FittedDays) / 2);

    private ResidentPanels? _tiles;
    private int _modes = 1;
    private double _inflation = 1;

    public IReadOnlyDictionary<string, double[]> Parameters => new Dictionary<string, double[]>();

    public IReadOnlyDictionary<string, double> Chosen => new Dictionary<string, double> { ["filter_alpha"] = _filterAlpha };

    public SearchOutcome Search(ErrorCalibration calibration)
    {
        var (field, options) = (context.Field, context.Options);
        var chosen = ChosenPixels.For(field, context.Fitted, options);
        var clouds = new BorrowedClouds(field, context.Fitted, options.Seed).Draw(CloudedScenes, MostHidden);
        var holdout = chosen ?? clouds;
        holdout.Hide();
        var best = context.RentScenes();
        var (curve, warnings) = SearchModes(holdout, best);
        Copy(best, field.Values);
        var estimates = holdout.ReadField();
        if (chosen is not null)
        {
            // Errors in real gaps can only be learnt from gaps of that shape, so the user's choice does not serve for them.
            chosen.Restore();
            Copy(field.Values, best);
            clouds.Hide();
            FitQuickly();
        }

        context.Report("calibrating the errors", 0.8);
        calibration.Observe(Start(_modes).Modes(), clouds).Score(clouds.ReadSamples());
        _inflation = calibration.Inflation;
        clouds.Restore();
        if (chosen is not null)
        {
            Copy(best, field.Values);
        }

        context.ReturnScenes(best);
        var scores = new HoldoutScore(field.Parts).Add(holdout, estimates).ByPart;
        return new(curve, scores) { WithheldValues = (holdout.Truth, estimates), Warnings = warnings };
    }

    public Reconstruction Fit()
    {
        context.Report("filling with all observations", 0.82);
        var iteration = Start(_modes);
        var changes = iteration.Converge(_modes, context.Options.Tolerance, context.Options.MaxRounds);
        var modes = iteration.Modes();

        // The assessment needs the room.
        _tiles = null;
        var residuals = Residuals.Measure(context, modes);
        Projection.Fill(context, modes, context.Unfitted, residuals.Noise, _inflation);
        return new(modes, residuals) { Changes = changes, PixelMeans = context.MeanOfFitted() };
    }

    /// <summary>Tries k = 1, 2, ..., each from the fill before it, and leaves the best fill in <paramref name="best"/>.</summary>
    private (List<CvPoint> Curve, List<string> Warnings) SearchModes(Holdout holdout, float[][] best)
    {
        var options = context.Options;
        var last = Math.Min(options.Modes ?? options.MaxModes, context.MostModes);
        var first = Math.Min(options.MinModes, last);
        var iteration = Start(first);
        var (curve, lowest, rises, bestConverged) = (new List<CvPoint>(), double.PositiveInfinity, 0, true);
        for (var modes = first; modes <= last && (rises < RisesToStop || options.Modes is not null); modes++)
        {
            context.Report(
                $"trying {modes} mode{(modes == 1 ? "" : "s")}", 0.75 * Math.Max((modes - 1.0) / last, 1 - Math.Exp((1 - modes) / 15.0)));
            var changes = iteration.Converge(modes, options.Tolerance, options.MaxRounds);
            var rms = holdout.Rms(context.Workers);
            rises = curve.Count > 0 && rms >= curve[^1].Rms ? rises + 1 : 0;
            curve.Add(new(modes, rms, changes.Count));
            if (options.Modes is null ? rms < lowest || modes == first : modes == last)
            {
                (lowest, _modes, bestConverged) = (rms, modes, changes[^1] <= options.Tolerance);
                Copy(context.Field.Values, best);
            }
        }

        return (curve, bestConverged ? [] : [$"The iteration with {_modes} modes had not converged after {options.MaxRounds} rounds."]);
    }

    /// <summary>A fit from nothing that reaches the chosen mode count in doubling steps, and stops a little short of converged.</summary>
    private void FitQuickly()
    {
        context.Field.ClearGaps(context.Workers);
        var iteration = Start(1);
        for (var modes = 1; modes < _modes; modes *= 2)
        {
            iteration.Converge(modes, 5 * context.Options.Tolerance, QuickRounds);
        }

        iteration.Converge(_modes, 2 * context.Options.Tolerance, 3 * QuickRounds);
    }

    private ClassicIteration Start(int modes) =>
        new(context, _tiles ??= NewTiles(), modes, _filterAlpha);

    private ResidentPanels NewTiles() =>
        new(context.OfFitted(context.Field.Values), context.OfFitted(context.Field.Observed), context.Workers);

    private void Copy(float[][] from, float[][] to) => context.Workers.For(from.Length, (scene, _) => from[scene].CopyTo(to[scene], 0));
}

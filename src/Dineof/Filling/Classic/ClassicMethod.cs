using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.Modes;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Classic;

/// <summary>Classic DINEOF: the mode search by cross-validation, and the last pass with the withheld pixels restored.</summary>
internal sealed class ClassicMethod(FillContext context) : IReconstructor
{
    /// <summary>The search ends when the error has risen so many times in a row, as in GHER DINEOF.</summary>
    private const int RisesToStop = 3;

    /// <summary>This share of the scenes gets borrowed clouds, which hide at most that share of a scene. Judgements.</summary>
    private const double CloudedShare = 0.2, MostHidden = 0.6;

    /// <summary>The default α in median steps squared: a weak filter, as is usual in GHER's parameter files for daily scenes.</summary>
    private const double DefaultAlpha = 0.01;

    private readonly double _filterAlpha = context.Options.FilterAlpha
        ?? Math.Min(DefaultAlpha * context.Field.MedianStep * context.Field.MedianStep, TemporalFilter.StableLimit(context.FittedDays) / 2);

    private ResidentPanels? _panels;
    private int _modes = 1;
    private double _inflation = 1;

    public IReadOnlyDictionary<string, double[]> Parameters => new Dictionary<string, double[]>();

    public IReadOnlyDictionary<string, double> Chosen => new Dictionary<string, double> { ["filter_alpha"] = _filterAlpha };

    public Screened? Screen() => null;

    public (SearchOutcome Outcome, Calibrated Calibrated) Search()
    {
        var calibration = new ErrorCalibration(context);
        var field = context.Field;
        var usersFold = ChosenPixels.For(field, context.Fitted, context.Options);
        var clouds = new BorrowedClouds(field, context.Fitted, context.Options.Seed).Draw(CloudedShare, MostHidden);
        var holdout = usersFold ?? clouds;
        holdout.Hide();
        using var bestFill = context.RentScenes();
        var (curve, warnings) = SearchModes(holdout, bestFill.All);
        Copy(from: bestFill.All, to: field.Values);
        var estimates = holdout.ReadField();
        if (usersFold is null)
        {
            Calibrate(calibration, clouds);
        }
        else
        {
            // Errors in real gaps can only be learnt from gaps of that shape, so they get a fit of their own under the clouds.
            // The search's fill is set aside meanwhile, as the last pass starts from it.
            usersFold.Restore();
            Copy(from: field.Values, to: bestFill.All);
            clouds.Hide();
            FitQuickly();
            Calibrate(calibration, clouds);
            Copy(from: bestFill.All, to: field.Values);
        }

        var scores = new HoldoutScore(field.Parts).Add(holdout, estimates).ByPart;
        return (new(curve, scores) { WithheldValues = (holdout.Truth, estimates), Warnings = warnings }, calibration.Finish());
    }

    public Reconstruction Fit()
    {
        context.Report("filling with all observations", 0.82);
        var iteration = Start(_modes);
        var changes = iteration.Converge(_modes, context.Options.Tolerance, context.Options.MaxRounds);
        var modes = iteration.Modes();

        // The assessment needs the room.
        _panels = null;
        var residuals = Residuals.Measure(context, modes);
        Projection.Fill(context, modes, context.Unfitted, residuals.Noise, _inflation);
        return new(modes, residuals) { Changes = changes, PixelMeans = context.MeanOfFitted() };
    }

    /// <summary>The search's share of the progress. It mostly ends long before its limit, which the second estimate allows for.</summary>
    private static double Progress(int modes, int last) => 0.75 * Math.Max((modes - 1.0) / last, 1 - Math.Exp((1 - modes) / 15.0));

    /// <summary>Tries k = 1, 2, ..., each from the fill before it, and leaves the best fill in <paramref name="bestFill"/>.</summary>
    private (List<CvPoint> Curve, List<string> Warnings) SearchModes(Holdout holdout, float[][] bestFill)
    {
        var options = context.Options;
        var isFixed = options.Modes is not null;
        var last = Math.Min(options.Modes ?? options.MaxModes, context.MostModes);
        var first = Math.Min(options.MinModes, last);
        var iteration = Start(first);
        List<CvPoint> curve = [];
        var lowestRms = double.PositiveInfinity;
        var rises = 0;
        var bestConverged = true;
        for (var modes = first; modes <= last && (isFixed || rises < RisesToStop); modes++)
        {
            context.Report(FillProgress.Trying(modes), Progress(modes, last));
            var changes = iteration.Converge(modes, options.Tolerance, options.MaxRounds);
            var rms = holdout.Rms(context.Workers);
            rises = curve.Count > 0 && rms >= curve[^1].Rms ? rises + 1 : 0;
            curve.Add(new(modes, rms, changes.Count));
            var isBest = isFixed ? modes == last : modes == first || rms < lowestRms;
            if (isBest)
            {
                _modes = modes;
                lowestRms = rms;
                bestConverged = changes[^1] <= options.Tolerance;
                Copy(from: context.Field.Values, to: bestFill);
            }
        }

        return (curve, bestConverged ? [] : [$"The iteration with {_modes} modes had not converged after {options.MaxRounds} rounds."]);
    }

    /// <summary>Shows the calibration the fit under the hidden clouds, and then puts their pixels back.</summary>
    private void Calibrate(ErrorCalibration calibration, Holdout clouds)
    {
        context.Report("calibrating the errors", 0.8);
        var trial = calibration.Observe(Start(_modes).Modes(), clouds);
        trial.Score(clouds.ReadSamples());
        _inflation = calibration.Inflation;
        clouds.Restore();
    }

    /// <summary>
    /// A fit from nothing that reaches the chosen mode count in doubling steps. It stops a little short of converged, as only the size
    /// of its errors matters. The limits are judgements.
    /// </summary>
    private void FitQuickly()
    {
        context.Field.ClearGaps(context.Workers);
        var iteration = Start(1);
        for (var modes = 1; modes < _modes; modes *= 2)
        {
            iteration.Converge(modes, 5 * context.Options.Tolerance, mostRounds: 10);
        }

        iteration.Converge(_modes, 2 * context.Options.Tolerance, mostRounds: 30);
    }

    private ClassicIteration Start(int modes)
    {
        _panels ??= new(context.OfFitted(context.Field.Values), context.OfFitted(context.Field.Observed), context.Workers);
        return new(context, _panels, modes, _filterAlpha);
    }

    private void Copy(float[][] from, float[][] to) => context.Workers.For(from.Length, (scene, _) => from[scene].CopyTo(to[scene], 0));
}

using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.Multiscale.Combining;
using Dineof.Filling.Multiscale.Screening;
using Dineof.Filling.Multiscale.Stages;
using Dineof.Filling.Withholding;
using Dineof.Kernels;
using Dineof.Outliers;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// The default method for stations, which have no grid to carry anything across. A <see cref="StationFit"/> has nothing to choose, so
/// withheld observations only measure its errors. The final fit goes on from the last of those trials. The constants are judgements.
/// </summary>
internal sealed class StationMethod(FillContext context) : IReconstructor
{
    /// <summary>Up to so many folds are drawn, while together they hold at most so many values.</summary>
    private const int MostFolds = 4, CheapValues = 50_000;

    /// <summary>
    /// The modes describe the filled table, and serve the outlier test. There is one for so many stations, up to a limit.
    /// </summary>
    internal const int StationsPerMode = 3, UsualModes = 10;

    private const int FreshRounds = StationFit.Rounds + 1;

    /// <summary>The progress at which the first round starts, and the last one ends.</summary>
    private const double RoundsStart = 0.1, RoundsEnd = 0.88;

    private Regression? _learnt;
    private double _cycleDays;
    private int _roundsDone, _rounds;

    public IReadOnlyDictionary<string, double[]> Parameters { get; } = new Dictionary<string, double[]>();

    public IReadOnlyDictionary<string, double> Chosen =>
        new Dictionary<string, double> { ["rounds"] = FreshRounds + StationFit.Rounds, ["cycle_days"] = _cycleDays };

    private int Modes => Math.Min(
        context.MostModes,
        context.Options.Modes ?? Math.Clamp(context.Field.SeaPixels / StationsPerMode, 1, Math.Min(UsualModes, context.Options.MaxModes)));

    public Screened? Screen()
    {
        context.Report("screening the observations", 0.01);
        return context.Options.Outliers.Action == OutlierAction.Off ? null : Screener.Run(new(context));
    }

    public (SearchOutcome Outcome, Calibrated Calibrated) Search()
    {
        var (field, random) = (context.Field, new Random(context.Options.Seed));
        var usersPixels = ChosenPixels.For(field, context.Fitted, context.Options);
        var folds = (int)Math.Clamp(CheapValues / ((long)field.SeaPixels * field.Count), 1, MostFolds);
        _rounds = ((usersPixels is null ? folds : folds + 1) * FreshRounds) + StationFit.Rounds;

        var (ofModes, ofFill, score) = (new ErrorCalibration(context), new StationErrors(field), new HoldoutScore(field.Parts));
        for (var fold = 0; fold < folds; fold++)
        {
            var withheld = Outages.Draw(field, context.Fitted, random);
            withheld.Hide();
            ofFill.Observe(withheld, Fill("learning from withheld values", earlier: null).Errors);
            ofModes.Observe(FieldModes.Find(context, Modes), withheld).Score(withheld.ReadSamples());
            score.Add(withheld, withheld.ReadField());
            withheld.Restore();
        }

        if (usersPixels is not null)
        {
            usersPixels.Hide();
            Fill("filling the withheld values", earlier: null);
            score = new HoldoutScore(field.Parts).Add(usersPixels, usersPixels.ReadField());
            usersPixels.Restore();
        }

        return (new(Curve: [], score.ByPart), ofModes.Finish() with { FillErrors = ofFill.Finish() });
    }

    public Reconstruction Fit()
    {
        var (fit, errors) = Fill("filling with all observations", _learnt);
        var logErrors = errors.Select(map => Array.ConvertAll(map, error => error > 0 ? MathF.Log(error) : 0));
        var modes = FieldModes.Find(context, Modes);

        // Nothing within a range deviates by more than half its width.
        float[] largest = [.. ObservedRange.Of(context).Select(range => Math.Max(1, (range.Highest / 2) - (range.Lowest / 2)))];
        return new(modes, Residuals.Measure(context, modes), [.. logErrors.Zip(context.Field.Observed, Excerpt.OfGaps)])
        {
            PixelMeans = modes.Mean,
            LargestErrors = largest,
            DrawErrors = fit.ToDraws().Sequence,
            FinishErrors = (step, calibrated) =>
            {
                // A trial ends on rougher equations than this fit, so it may show that the draws are too narrow, but not too wide.
                TensorPrimitives.Max(calibrated, errors[step], calibrated);
                foreach (var (part, most) in context.Field.Parts.Zip(largest))
                {
                    TensorPrimitives.MinNumber(part.Of(calibrated), most, part.Of(calibrated));
                }
            },
        };
    }

    /// <summary>All rounds cost about the same, so each gets the same share of the progress.</summary>
    private (StationFit Fit, float[][] Errors) Fill(string stage, Regression? earlier)
    {
        var fit = new StationFit(context, earlier);
        var errors = fit.Run(
            earlier is null ? FreshRounds : StationFit.Rounds,
            () => context.Report(stage, double.Lerp(RoundsStart, RoundsEnd, Math.Min(1, (double)_roundsDone++ / _rounds))));
        (_learnt, _cycleDays) = (fit.Regression, fit.CycleDays);
        return (fit, errors);
    }
}

using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.Modes;
using Dineof.Filling.OutlierDetection;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Filling;

/// <summary>The error maps, the OI analysis and the outlier scores of a finished fit, made scene by scene.</summary>
internal sealed class Assessment
{
    /// <summary>The drift is measured on so many scenes. A judgement.</summary>
    private const int NewestScenes = 5;

    /// <summary>One pair of neighbours in so many is plenty to measure one number.</summary>
    private const int PairStride = 7;

    private readonly PackedField _field;

    /// <summary>The modes of a short series leave no residual, so its values stand in for that between neighbours.</summary>
    private readonly bool _isShort;

    /// <summary>For each scene and variable.</summary>
    private readonly Sums[,] _sums;

    private Assessment(FillContext context, Reconstruction fit, double inflation, int[] scenes)
    {
        Scenes = scenes;
        _field = context.Field;
        _isShort = context.IsShort;
        _sums = new Sums[_field.Count, _field.Parts.Count];
        Fit = fit;
        Inflation = inflation;
        Errors = context.RentScenes().All;
        Solutions = new SceneSolution[_field.Count];
    }

    public Reconstruction Fit { get; private set; }

    public PackedModes Modes => Fit.Modes;

    public Residuals Residuals => Fit.Residuals;

    /// <summary>The factor on μ² in the OI formula.</summary>
    public double Inflation { get; }

    /// <inheritdoc cref="Calibrated.Pairs"/>
    public required ErrorPairs Pairs { get; init; }

    /// <summary>The calibrated error of each gap, in packed units.</summary>
    public float[][] Errors { get; }

    /// <summary>Each scene's optimal interpolation.</summary>
    public SceneSolution[] Solutions { get; }

    private int[] Scenes { get; }

    /// <param name="context">The filled field.</param>
    /// <param name="fit">Its modes, and its own estimates of the errors.</param>
    /// <param name="calibrated">The errors that such a fit makes.</param>
    /// <param name="scenes">Those to assess. The errors of any others are NaN.</param>
    /// <param name="scores">Takes the scores of the published outlier tests.</param>
    /// <param name="scoredParts">The variables that get those tests.</param>
    public static Assessment Of(
        FillContext context, Reconstruction fit, Calibrated calibrated, int[] scenes, OutlierScores? scores, int[] scoredParts)
    {
        var field = context.Field;
        var assessment = new Assessment(context, fit, calibrated.Inflation, scenes) { Pairs = calibrated.Pairs };
        foreach (var other in Enumerable.Range(0, field.Count).Except(scenes))
        {
            Array.Fill(assessment.Errors[other], float.NaN);
        }

        bool IsScoredGrid(FieldPart part, int index) => part.Variable.IsGridded && scoredParts.Contains(index);
        PaddedGrid?[] grids = [.. field.Parts.Select((part, index) => IsScoredGrid(part, index) ? new PaddedGrid(part) : null)];
        Scratch NewScratch() =>
            new(new(field, fit.Modes, fit.Residuals), new(field.Width), new(field, grids, fit.PixelMeans, context.Options.Outliers));
        context.Workers.For(scenes.Length, NewScratch, (index, scratch) =>
        {
            assessment.MapErrors(scenes[index], calibrated.FillErrors, scratch);
            assessment.Summarise(scratch.View);
            if (scores is not null && scoredParts.Length > 0)
            {
                scratch.Scorer.Score(scratch.View, scoredParts, scores);
            }
        });

        // These hold maps of every scene, which a result has no use for.
        assessment.Fit = fit with { LogErrors = null, FinishErrors = null };
        return assessment;
    }

    /// <summary>Over a variable's gaps, the RMS of the error and of the fill's distance from the OI analysis.</summary>
    public (double Error, double OiDistance) GapRms(int part)
    {
        var gaps = Scenes.Sum(scene => (long)_field.Parts[part].Count - _field.CountObserved(scene, _field.Parts[part]));
        double Rms(Func<Sums, double> squares) => Math.Sqrt(Scenes.Sum(scene => squares(_sums[scene, part])) / gaps);
        return (Rms(sums => sums.ErrorSquares), Rms(sums => sums.OiDistanceSquares));
    }

    /// <summary>
    /// The error of an observation: the part of the residual that is not shared with the next pixel. For stations, all of it.
    /// </summary>
    public double ObservationError(int part)
    {
        var wholeResidual = Residuals.Noise[part];
        var pairs = Scenes.Sum(scene => _sums[scene, part].Pairs);

        // The difference of two independent errors has twice the variance of one.
        var variance = pairs == 0 ? wholeResidual : Scenes.Sum(scene => _sums[scene, part].PairSquares) / (2 * pairs);

        // Values assumed under ice have no noise. They thin out the whole residual, which then bounds nothing.
        var most = _field.Parts[part].Variable.Assumed is null && !_isShort ? wholeResidual : variance;
        return Math.Sqrt(Math.Clamp(variance, Residuals.Floor, Math.Max(Residuals.Floor, most)));
    }

    /// <summary>The RMS residual of the newest scenes that show anything, as a ratio to what each variable's variance expects.</summary>
    public double Drift(double[] expectedVariances)
    {
        double VarianceRatio(int scene) => expectedVariances.Select((expected, part) => _sums[scene, part].Variance / expected).Average();
        var newest = Scenes.Where(scene => _field.CountObserved(scene) > 0).TakeLast(NewestScenes);
        return Math.Sqrt(newest.Select(VarianceRatio).DefaultIfEmpty(1).Average());
    }

    /// <summary>The padding is cleared first, as it would count as gaps.</summary>
    private static double SquaresInGaps(float[] values, uint[] observed, FieldPart part)
    {
        part.Of(values)[part.Count..].Clear();
        return Masked.SquaresInGaps(part.Of(values), observed, part.Start);
    }

    /// <summary>The squared differences of the residual between observed neighbours in a row, and the number of such pairs.</summary>
    private (double Squares, long Count) SumPairs(SceneView view, FieldPart part)
    {
        var squares = 0.0;
        var count = 0L;
        var observed = view.Field.TrulyObserved(view.Scene);
        var residual = _isShort ? _field.Values[view.Scene] : view.Residual;
        for (var i = 1; i < part.Count; i += PairStride)
        {
            var pixel = part.Start + i;
            var followsInRow = part.Pixels[i] - part.Pixels[i - 1] == 1 && part.Pixels[i] % part.Series.Columns > 0;
            if (followsInRow && observed.Has(pixel) && observed.Has(pixel - 1))
            {
                var difference = residual[pixel] - residual[pixel - 1];
                squares += difference * difference;
                count++;
            }
        }

        return (squares, count);
    }

    private void MapErrors(int scene, ErrorModel[] models, Scratch scratch)
    {
        var view = scratch.View;
        Solutions[scene] = view.Solve(scene);
        view.Show(scene, Solutions[scene], Inflation);
        scratch.Features.Compute(view, Fit.LogErrors?[scene]);
        foreach (var (part, model) in _field.Parts.Zip(models))
        {
            model.Apply(scratch.Features, part, Errors[scene], view.Spare);
        }

        Fit.FinishErrors?.Invoke(scene, Errors[scene]);
    }

    private void Summarise(SceneView view)
    {
        var oiDistance = view.Spare;
        foreach (var at in new Segments(0, _field.Width))
        {
            TensorPrimitives.Subtract(at.Of(view.Analysis), at.Of(_field.Values[view.Scene]), at.Of(oiDistance));
        }

        foreach (var (index, part) in _field.Parts.Index())
        {
            var (pairSquares, pairs) = part.Variable.IsGridded ? SumPairs(view, part) : (0, 0);
            _sums[view.Scene, index] = new(
                SquaresInGaps(Errors[view.Scene], view.Observed, part),
                SquaresInGaps(oiDistance, view.Observed, part),
                pairSquares,
                pairs,
                view.SceneVariance[index]);
        }
    }

    /// <summary>What one variable in one scene adds to the summary. The variance is that of its residual.</summary>
    private readonly record struct Sums(double ErrorSquares, double OiDistanceSquares, double PairSquares, long Pairs, double Variance);

    /// <summary>One worker's maps.</summary>
    private sealed record Scratch(SceneView View, ErrorFeatures Features, OutlierScorer Scorer);
}

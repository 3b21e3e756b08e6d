using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.Modes;
using Dineof.Filling.OutlierDetection;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling;

/// <summary>The error maps and the OI analysis of a finished fit, made scene by scene.</summary>
internal sealed class Assessment
{
    private readonly FillContext _context;
    private readonly Sums[,] _sums;

    /// <param name="context">The filled field.</param>
    /// <param name="fit">Its modes. Its own estimates of the errors, if any, are overwritten by the calibrated ones.</param>
    /// <param name="calibrated">The errors that such a fit makes.</param>
    /// <param name="scores">Where to write outlier scores, if they are wanted.</param>
    public Assessment(FillContext context, Reconstruction fit, Calibrated calibrated, float[][]? scores)
    {
        var field = context.Field;
        (_context, Fit, Inflation) = (context, fit, calibrated.Inflation);
        Errors = fit.LogErrors ?? context.RentScenes();
        Solutions = new SceneSolution[field.Count];
        _sums = new Sums[field.Count, field.Parts.Count];
        PaddedGrid?[] grids = [.. field.Parts.Select(part => part.Variable.IsGridded ? new PaddedGrid(part) : null)];
        context.Workers.For(
            field.Count,
            () => Tuple.Create(
                new SceneView(field, Modes, Residuals),
                new ErrorFeatures(field.Width),
                new OutlierScorer(field, grids, fit.PixelMeans, context.Options.Outliers)),
            (scene, scratch) =>
            {
                var (view, features, scorer) = scratch;
                view.Show(scene, Solutions[scene] = view.Solve(scene), Inflation);
                features.Compute(view, fit.LogErrors?[scene]);
                foreach (var (index, part) in field.Parts.Index())
                {
                    calibrated.FillErrors[index].Apply(features, part, Errors[scene], view.Spare);
                }

                Summarise(view);
                if (scores is not null)
                {
                    scorer.Score(view, scores[scene]);
                }
            });
    }

    public Reconstruction Fit { get; }

    public PackedModes Modes => Fit.Modes;

    public Residuals Residuals => Fit.Residuals;

    public double Inflation { get; }

    /// <summary>The calibrated error of each gap, in packed units.</summary>
    public float[][] Errors { get; }

    public SceneSolution[] Solutions { get; }

    /// <summary>Over a variable's gaps, the RMS of the error and of the fill's distance from the OI analysis.</summary>
    public (double Error, double OiDistance) GapRms(int part)
    {
        var field = _context.Field;
        var scenes = Enumerable.Range(0, field.Count);
        var gaps = scenes.Sum(scene => (long)field.Parts[part].Count - field.CountObserved(scene, field.Parts[part]));
        double Rms(Func<Sums, double> squares) => Math.Sqrt(scenes.Sum(scene => squares(_sums[scene, part])) / gaps);
        return (Rms(sums => sums.Variance), Rms(sums => sums.OiDistance));
    }

    /// <summary>
    /// The error of an observation: the part of the residual that is not shared with the next pixel. For stations, all of it.
    /// </summary>
    public double ObservationError(int part)
    {
        var scenes = Enumerable.Range(0, _context.Field.Count);
        var count = scenes.Sum(scene => _sums[scene, part].StepCount);
        var variance = count == 0 ? Residuals.Noise[part] : scenes.Sum(scene => _sums[scene, part].Steps) / (2 * count);
        return Math.Sqrt(Math.Clamp(variance, Residuals.Floor, Math.Max(Residuals.Floor, Residuals.Noise[part])));
    }

    /// <summary>The RMS residual of the newest scenes that show anything, as a ratio to that of the given variances.</summary>
    public double Misfit(double[] variances)
    {
        const int Newest = 5;
        var field = _context.Field;
        var ratios = Enumerable.Range(0, field.Count).Where(scene => field.CountObserved(scene) > 0).TakeLast(Newest)
            .Select(scene => field.Parts.Select((_, part) => _sums[scene, part].Misfit / variances[part]).Average());
        return Math.Sqrt(ratios.DefaultIfEmpty(1).Average());
    }

    private void Summarise(SceneView view)
    {
        var (field, scene, spare) = (_context.Field, view.Scene, view.Spare);
        foreach (var at in new Segments(0, field.Width))
        {
            TensorPrimitives.Subtract(at.Of(view.Analysis), at.Of(field.Values[scene]), at.Of(spare));
        }

        foreach (var (index, part) in field.Parts.Index())
        {
            var (steps, count) = part.Variable.IsGridded ? SumSteps(view, part) : (0, 0);
            var (variance, distance) = (SumInGaps(Errors[scene], view.Observed, part), SumInGaps(spare, view.Observed, part));
            _sums[scene, index] = new(variance, distance, steps, count, view.SceneVariance[index]);
        }
    }

    private static double SumInGaps(float[] values, uint[] observed, FieldPart part)
    {
        values.AsSpan(part.Start + part.Count, part.Length - part.Count).Clear();
        return Masked.SquaresInGaps(part.Of(values), observed, part.Start);
    }

    private static (double Squares, long Count) SumSteps(SceneView view, FieldPart part)
    {
        // Every seventh pair is plenty for one number.
        var (squares, count) = (0.0, 0L);
        for (var i = 1; i < part.Count; i += 7)
        {
            var pixel = part.Start + i;
            var followsInRow = part.Pixels[i] - part.Pixels[i - 1] == 1 && part.Pixels[i] % part.Series.Columns > 0;
            if (followsInRow && view.Observed.Has(pixel) && view.Observed.Has(pixel - 1))
            {
                var step = view.Residual[pixel] - view.Residual[pixel - 1];
                (squares, count) = (squares + (step * step), count + 1);
            }
        }

        return (squares, count);
    }

    /// <summary>What one variable in one scene adds to the summary.</summary>
    private readonly record struct Sums(double Variance, double OiDistance, double Steps, long StepCount, double Misfit);
}

using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>
/// A second estimate of every gap of a filled field. Each scene is kriged from the other scenes, and what that misses at the scene's
/// own observations is extended under its clouds. An empty scene is only the case with nothing to extend.
/// </summary>
internal static class TimeKriging
{
    /// <summary>A worker kriges so many pixels in a row, which share their lines of the cache.</summary>
    private const int PixelsPerTask = 512;

    /// <summary>Learns the covariances from the field, and kriges with them.</summary>
    /// <param name="domain">The filled field.</param>
    /// <param name="cycleDays">For each variable, the period of its mean cycle, or 0.</param>
    /// <param name="sampleValues">About how many values to learn from.</param>
    public static KrigedField Learn(Domain domain, IEnumerable<double> cycleDays, int sampleValues)
    {
        var nearness = Nearness.Measure(domain);
        using var scales = Scales.Split(domain, domain.Context.MeanOfFitted());
        var models = TimeLearning.Learn(scales, nearness, [.. cycleDays], sampleValues, domain.Workers);
        return Krige(domain, scales, nearness, models);
    }

    /// <summary>Kriges with the pixel means and the covariances of an earlier fit.</summary>
    public static KrigedField Reuse(Domain domain, float[] mean, IReadOnlyList<TimeModel> models)
    {
        var nearness = Nearness.Measure(domain);
        using var scales = Scales.Split(domain, mean);
        return Krige(domain, scales, nearness, models);
    }

    private static KrigedField Krige(Domain domain, Scales scales, Nearness nearness, IReadOnlyList<TimeModel> models)
    {
        var field = domain.Field;
        var gaps = new KrigedGaps(field, nearness.OfPixels);
        foreach (var (part, model) in models.Index())
        {
            KrigePixels(domain, scales, part, model, gaps);
        }

        var kriged = new KrigedField(models, Estimates: scales.Broad.HandOver(), gaps);
        foreach (var (part, model) in models.Index())
        {
            var levels = LevelKriging.Predict(TimeLearning.LevelSeries(scales, nearness, part, model.Broad), model.Level, field.Days);
            domain.Workers.For(field.Count, (scene, _) =>
                AddLevel(kriged, scales, part, scene, levels[scene], nearness.Coverage[part][scene]));
        }

        ExtendMisses(domain, kriged.Estimates);
        return kriged;
    }

    /// <summary>Replaces the broad scale by the sum of the broad and the fine one, as the other scenes predict them.</summary>
    private static void KrigePixels(Domain domain, Scales scales, int index, TimeModel model, KrigedGaps gaps)
    {
        var part = domain.Field.Parts[index];
        var tasks = (part.Count + PixelsPerTask - 1) / PixelsPerTask;
        domain.Workers.For(tasks, () => new PixelKriging(scales, gaps.Nearness, index, model), (task, kriging) =>
        {
            var end = Math.Min(part.Count, (task + 1) * PixelsPerTask);
            for (var first = task * PixelsPerTask; first < end; first += TimeSeries.Lanes)
            {
                kriging.Predict(part.Start + first, gaps.Spreads, gaps.VarianceFactors);
            }
        });
    }

    /// <summary>Adds the pixel means and the predicted level, which the mean miss at the scene's observations corrects.</summary>
    private static void AddLevel(
        KrigedField kriged, Scales scales, int index, int scene, (double Level, double Variance) prior, double coverage)
    {
        var (field, model) = (scales.Field, kriged.Models[index]);
        var (level, variance) = prior;
        var part = field.Parts[index];
        var predicted = part.Of(kriged.Estimates[scene]);
        TensorPrimitives.Add(predicted, part.Of(scales.Mean), predicted);

        var count = field.CountObserved(scene, part);
        if (count > 0)
        {
            var seenLevel = Masked.SumOfDifferences(part.Of(field.Values[scene]), predicted, field.Observed[scene], part.Start) / count;
            var change = model.PixelVariogram(field.MedianStep);
            var noise = (model.Broad.Variogram(field.MedianStep) * Math.Pow(1 - coverage, 2)) + (change / count);
            var gain = variance / (variance + noise);
            level += gain * (seenLevel - level);
            variance *= 1 - gain;
        }

        TensorPrimitives.Add(predicted, (float)level, predicted);
        predicted[part.Count..].Clear();
        kriged.Gaps.SetScene(index, scene, model, (double)count / part.Count, variance);
    }

    private static void ExtendMisses(Domain domain, RentedMaps estimates)
    {
        var field = domain.Field;
        domain.SolveEachScene(scene => ExtensionProblem.Extend(field.Values[scene], field.Observed[scene]) with
        {
            Output = estimates[scene],
            Prediction = estimates[scene],
            FillsGaps = true,
        });
    }
}

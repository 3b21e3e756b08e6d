using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>Learns a variable's <see cref="TimeModel"/> from a sample of its pixels, at the times when they were observed.</summary>
internal static class TimeLearning
{
    /// <summary>The sample holds about so many values: fewer for each fold, and more for the fit that is kept. Judgements.</summary>
    public const int ValuesInFolds = 6_000, ValuesAtLast = 24_000;

    private const int FewestPixels = 8, MostPixels = 256;

    /// <summary>
    /// Learning costs the same for any size of map. So a level takes the model of the one before it, until those that share the model
    /// hold so many values, or this share of the field. Judgements.
    /// </summary>
    private const double ValuesPerModel = 2e6, SharePerModel = 0.1;

    /// <summary>For each variable, given the period of its mean cycle.</summary>
    public static TimeModel[] Learn(Scales scales, Nearness nearness, double[] cycleDays, int sampleValues, Workers workers)
    {
        var field = scales.Field;
        var enough = Math.Min(ValuesPerModel / field.Count, SharePerModel * field.SeaPixels);
        var models = new TimeModel[cycleDays.Length];
        Dictionary<double, (TimeModel Model, int From)> newest = [];
        foreach (var (index, part) in field.Parts.Index())
        {
            if (index == 0 || !(part.Variable.Level > field.Parts[index - 1].Variable.Level))
            {
                newest.Clear();
            }

            if (!newest.TryGetValue(cycleDays[index], out var last) || part.Start - last.From >= enough)
            {
                newest[cycleDays[index]] = last = (Learn(scales, nearness, index, cycleDays[index], sampleValues, workers), part.Start);
            }

            models[index] = last.Model;
        }

        return models;
    }

    /// <summary>The scenes' levels, each with the noise that its clouds give it.</summary>
    public static TimeSeries LevelSeries(Scales scales, Nearness nearness, int part, TimeCovariance broad)
    {
        var change = broad.Variogram(scales.Field.MedianStep);
        return TimeSeries.Of(scales.Levels[part], Array.ConvertAll(nearness.Coverage[part], share => FillNoise.Level(change, share)));
    }

    private static TimeModel Learn(Scales scales, Nearness nearness, int part, double cycleDays, int sampleValues, Workers workers)
    {
        var field = scales.Field;
        var pixels = SamplePixels(field.Parts[part], Math.Clamp(sampleValues / field.Count, FewestPixels, MostPixels));
        TimeCovariance FitScale(Func<int, int, double> value) =>
            CovarianceFit.Shared(Sample(field, pixels, value), field.Days, cycleDays);

        var ofPixels = workers.Map(field.Parts[part].Variable.IsGridded ? 2 : 1, scale => scale == 0
            ? FitScale((scene, pixel) => scales.Broad[scene][pixel])
            : FitScale((scene, pixel) => scales.Fine(part, scene, pixel)));
        var levels = LevelSeries(scales, nearness, part, ofPixels[0]);
        var level = CovarianceFit.OfEachLane(levels, lanes: 1, field.Days, cycleDays)[0];
        return new(level, ofPixels[0], ofPixels.ElementAtOrDefault(1));
    }

    /// <summary>Spread over the sea by the golden ratio, which no row length can fall in step with.</summary>
    private static int[] SamplePixels(FieldPart part, int wanted)
    {
        const double Golden = 0.6180339887498949;
        if (part.Count <= 2 * wanted)
        {
            return [.. Enumerable.Range(part.Start, part.Count)];
        }

        return [.. Enumerable.Range(1, wanted).Select(index => part.Start + (int)(index * Golden % 1 * part.Count))];
    }

    private static List<TimeSeries> Sample(PackedField field, int[] pixels, Func<int, int, double> value)
    {
        List<TimeSeries> sample = [];
        foreach (var group in pixels.Chunk(TimeSeries.Lanes))
        {
            var series = new TimeSeries(field.Count);
            for (var scene = 0; scene < field.Count; scene++)
            {
                for (var lane = 0; lane < TimeSeries.Lanes; lane++)
                {
                    var isSeen = lane < group.Length && field.Observed[scene].Has(group[lane]);
                    series.Set(scene, lane, isSeen ? value(scene, group[lane]) : 0, isSeen ? 0 : KalmanSmoother.Missing);
                }
            }

            sample.Add(series);
        }

        return sample;
    }
}

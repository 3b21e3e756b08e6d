namespace Dineof.Sensors;

/// <summary>Calibrates a sensor on the pixels that it shares with the reference.</summary>
internal static class SensorFit
{
    /// <summary>Judgements: fewer shared pixels than this give no calibration, and fewer than that do not replace an earlier one.</summary>
    public const int LeastPixels = 30, PixelsToReplace = 500;

    /// <summary>A gain of 1 counts as so many well-observed nodes, and no gain lies further from 1 than this factor.</summary>
    private const double GainDoubt = 30, MostGain = 1.4;

    /// <summary>Whether so much is shared that an earlier calibration has nothing to add.</summary>
    public static bool IsAmple(SharedSums shared) => shared.Pixels >= PixelsToReplace && shared.Scenes >= 3;

    /// <param name="all">At least <see cref="LeastPixels"/>.</param>
    /// <param name="fitsGain">False where the reference's side is a fill, which is smoother than the sea.</param>
    public static SensorCalibration Afresh(SharedSums all, bool fitsGain = true)
    {
        var shared = WildNodes.Remove(all);
        var field = new SlowField(shared);
        var readings = field.Of((sums, _) => sums.MeanX);
        var pivot = field.Sum((scene, node) => readings[scene][node]) / field.Sum((_, _) => 1);
        var linear = new SensorCalibration(fitsGain ? Gain(field) : 1, pivot, Noise: 0, Offsets: []);
        var fitted = linear with { Offsets = field.Fit(field.Of((sums, _) => linear.Apply(sums.MeanX, 0) - sums.MeanY)) };
        return fitted with { Noise = Noise(fitted, shared) };
    }

    /// <summary>Keeps an earlier calibration's gain and noise, and moves its newest offsets as far as the shared pixels ask.</summary>
    public static SensorCalibration Continue(SensorCalibration earlier, SharedSums shared)
    {
        var field = new SlowField(WildNodes.Remove(shared));
        var offsets = earlier.Offsets[^1];
        var changes = field.Fit(field.Of((sums, node) => earlier.Apply(sums.MeanX, offsets[node]) - sums.MeanY), isCorrection: true);
        return earlier with { Offsets = [.. changes.Select(map => map.Zip(offsets, (change, offset) => offset + change).ToArray())] };
    }

    /// <summary>
    /// From how the difference of the two grows with their mean. A regression of one on the other would take their noise for a gain
    /// below 1. Only the quick changes count, as a drift that happens to follow the seasons belongs to the offset.
    /// </summary>
    private static double Gain(SlowField field)
    {
        double[][] Quick(double[][] values) =>
            [.. values.Zip(field.Fit(values), (map, slow) => map.Zip(slow, (value, part) => value - part).ToArray())];
        var differences = Quick(field.Of((sums, _) => sums.MeanX - sums.MeanY));
        var means = Quick(field.Of((sums, _) => (sums.MeanX + sums.MeanY) / 2));
        var squares = field.Sum((scene, node) => means[scene][node] * means[scene][node]);
        var noise = field.Sum((scene, node) => differences[scene][node] * differences[scene][node]);
        var weight = field.Sum((_, _) => 1);

        // Where the sea changes no more than the sensors differ, the slope only tells which of them is the noisier.
        var slope = field.Sum((scene, node) => means[scene][node] * differences[scene][node]) / (squares + noise)
            * weight / (weight + GainDoubt);
        return double.IsFinite(slope) ? Math.Clamp((2 - slope) / (2 + slope), 1 / MostGain, MostGain) : 1;
    }

    private static double Noise(SensorCalibration calibration, SharedSums shared)
    {
        double Squares(int scene, int node, double offset) => shared[scene, node].Squares(calibration.Gain, calibration.Apply(0, offset));
        var squares = calibration.Offsets.SelectMany((map, scene) => map.Select((offset, node) => Squares(scene, node, offset))).Sum();
        return Math.Sqrt(Math.Max(0, squares) / shared.Pixels);
    }
}

using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>A straight line in time through each gap of a pixel, and its nearest value beyond the ends. It states no error.</summary>
internal sealed class LinearInterpolation(SceneSeries series)
{
    private readonly PixelMoments _moments = new(series, new double[series.Count]);

    /// <inheritdoc cref="Estimator"/>
    public Estimates Estimate(int scene, int[] pixels) =>
        new(Array.ConvertAll(pixels, pixel => (float)At(scene, pixel)), Array.ConvertAll(pixels, _ => float.NaN));

    private double At(int scene, int pixel)
    {
        var gap = TimeGap.Around(series, scene, pixel);
        if (gap is not { Before: { } before, After: { } after } || before == after)
        {
            return (gap.Before ?? gap.After) is { } nearest ? series.Scenes[nearest][pixel] : _moments.Mean(pixel);
        }

        var share = (series.Days[scene] - series.Days[before]) / (series.Days[after] - series.Days[before]);
        return double.Lerp(series.Scenes[before][pixel], series.Scenes[after][pixel], share);
    }
}

using System.Runtime.CompilerServices;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// What a series' past is summed up by: its last value, and its running means over a short, a middle and a long span. A few such means
/// stand in for hundreds of lags. The spans were set on air quality, buoys and GNSS.
/// </summary>
internal static class Recall
{
    /// <summary>The present value, the last one, and the three means.</summary>
    public const int Terms = 5;

    /// <summary>In time steps.</summary>
    public const float Short = 3, Middle = 16, Long = 200;

    /// <summary>
    /// The weight of a step's value in each mean. Until a span has passed, its mean is the plain one of the steps so far.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (float Short, float Middle, float Long) Rates(int step) => step >= Long
        ? (1 / Short, 1 / Middle, 1 / Long)
        : (1 / MathF.Min(step + 1, Short), 1 / MathF.Min(step + 1, Middle), 1f / (step + 1));

    /// <summary>
    /// Splits a series into bands that add up to it: each term less the next, and the long mean. Unlike the terms, these are nearly
    /// independent, and so can be shrunk one by one.
    /// </summary>
    public static float[][] Bands(float[] series)
    {
        float[][] bands = [.. Enumerable.Range(0, Terms).Select(_ => new float[series.Length])];
        float last = 0, ofShort = 0, ofMiddle = 0, ofLong = 0;
        for (var step = 0; step < series.Length; step++)
        {
            var (value, rates) = (series[step], Rates(step));
            bands[0][step] = value - last;
            bands[1][step] = last - ofShort;
            bands[2][step] = ofShort - ofMiddle;
            bands[3][step] = ofMiddle - ofLong;
            bands[4][step] = ofLong;
            last = value;
            ofShort += rates.Short * (value - ofShort);
            ofMiddle += rates.Middle * (value - ofMiddle);
            ofLong += rates.Long * (value - ofLong);
        }

        return bands;
    }
}

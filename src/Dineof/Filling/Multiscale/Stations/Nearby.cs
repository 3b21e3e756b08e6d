namespace Dineof.Filling.Multiscale.Stations;

/// <summary>Smooths a series in time.</summary>
internal static class Nearby
{
    /// <summary>At each step, the sum of all values with the weights exp(-steps between / span).</summary>
    public static float[] Sums(float[] series, float span)
    {
        // Sums that fade through a long gap would reach numbers so small that they slow the processor.
        const float Negligible = 1e-20f;
        var fading = MathF.Exp(-1 / span);
        var sums = new float[series.Length];
        float earlier = 0, later = 0;
        for (int step = 0, mirrored = series.Length - 1; step < series.Length; step++, mirrored--)
        {
            earlier = (fading * earlier) + series[step] + Negligible;
            sums[step] += earlier;
            sums[mirrored] += later;
            later = fading * (later + series[mirrored] + Negligible);
        }

        return sums;
    }
}

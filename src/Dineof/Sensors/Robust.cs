using Dineof.Kernels;

namespace Dineof.Sensors;

/// <summary>Figures that a few wild values do not move. Both are 0 where there are no values.</summary>
internal static class Robust
{
    /// <summary>Three quarters of a normal distribution lie within so many deviations.</summary>
    private const float ThreeQuarters = 1.15f;

    public static float Median(IEnumerable<float> values) => Quantile([.. values], 0.5);

    /// <summary>The deviation about 0. It is not taken from the median size, which is 0 where values are stored in coarse steps.</summary>
    public static float Deviation(IEnumerable<float> values) => Quantile([.. values.Select(Math.Abs)], 0.75) / ThreeQuarters;

    private static float Quantile(float[] values, double share) =>
        values.Length > 0 ? Ranks.Select(values, (int)(share * values.Length)) : 0;
}

namespace Dineof.Synthetic;

/// <summary>Finds the level that puts a chosen share of a random surface under land or cloud.</summary>
internal static class Quantiles
{
    private const int SampleSize = 4096;

    /// <summary>
    /// All positions of a short list, or a spread of those of a long one, by golden-ratio steps that no grid lines up with.
    /// </summary>
    public static IEnumerable<int> Sample(int length) => length <= SampleSize
        ? Enumerable.Range(0, length)
        : Enumerable.Range(0, SampleSize).Select(i => (int)(i * 0.6180339887498949 % 1 * length));

    /// <summary>The level that the given share of the values lies below.</summary>
    public static float Of(IEnumerable<float> values, double share)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        var below = (int)Math.Round(share * sorted.Length);
        return below <= 0 ? float.NegativeInfinity : below >= sorted.Length ? float.PositiveInfinity : sorted[below];
    }
}

namespace Dineof.Benchmarks;

/// <summary>The middle of repeated runs, which a busy moment of the machine does not move.</summary>
internal static class Medians
{
    public static double Median(this IEnumerable<double> values) => values.MedianBy(value => value);

    public static T MedianBy<T>(this IEnumerable<T> runs, Func<T, double> figure)
    {
        var sorted = runs.OrderBy(figure).ToList();
        return sorted[sorted.Count / 2];
    }
}

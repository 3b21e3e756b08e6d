namespace Dineof.Workflows.Daily;

/// <summary>The analysis less the measurements, over some days. A figure is null where there are too few match-ups for it.</summary>
/// <param name="Units">Those of the error maps.</param>
/// <param name="MatchUps">One for each pixel and day with a measurement.</param>
/// <param name="Bias">The mean.</param>
/// <param name="Scatter">The standard deviation.</param>
/// <param name="Median">The bias, if a faulty buoy is not to count.</param>
/// <param name="RobustScatter">Likewise the scatter: 1.4826 times the median absolute deviation.</param>
/// <param name="Days">The same for each day that has a product.</param>
internal sealed record InSituFigures(
    string Units, int MatchUps, double? Bias, double? Scatter, double? Median, double? RobustScatter, IReadOnlyList<InSituDay> Days)
{
    public static InSituFigures Of(string units, IReadOnlyList<(DateOnly Day, double[] Differences)> days)
    {
        double[] all = [.. days.SelectMany(day => day.Differences)];
        var median = MedianOf(all);
        var spread = all.Length < 2 ? null : 1.4826 * MedianOf([.. all.Select(each => Math.Abs(each - median.GetValueOrDefault()))]);
        var byDay = days.Select(day => new InSituDay(day.Day, day.Differences.Length, MeanOf(day.Differences), ScatterOf(day.Differences)));
        return new(units, all.Length, MeanOf(all), ScatterOf(all), median, spread, [.. byDay]);
    }

    private static double? MeanOf(double[] values) => values.Length > 0 ? values.Average() : null;

    private static double? ScatterOf(double[] values) => values.Length > 1 && values.Average() is var mean
        ? Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1))
        : null;

    private static double? MedianOf(double[] values) => values.Order().ToList() is { Count: > 0 and var count } sorted
        ? (sorted[(count - 1) / 2] + sorted[count / 2]) / 2
        : null;
}

/// <summary>One day of <see cref="InSituFigures"/>.</summary>
internal sealed record InSituDay(DateOnly Day, int MatchUps, double? Bias, double? Scatter);

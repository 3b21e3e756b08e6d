namespace Dineof.Scenes;

/// <summary>The steps between the points of an axis, in space or time, and the cells around them.</summary>
internal static class Spacing
{
    /// <summary>A step within this share of the usual one counts as equal to it, as months of 28 to 31 days should. A judgement.</summary>
    private const double EvenWithin = 0.25;

    /// <summary>The distance from each point to the next.</summary>
    public static double[] Steps(IReadOnlyList<double> points) =>
        [.. points.Zip(points.Skip(1), (first, second) => Math.Abs(second - first))];

    /// <summary>The middle step, or the longer of the two in the middle, so always one that occurs. Null without two points.</summary>
    public static double? MedianStep(IReadOnlyList<double> points)
    {
        var steps = Steps(points);
        Array.Sort(steps);
        return steps.Length == 0 ? null : steps[steps.Length / 2];
    }

    /// <summary>The mean of the steps that are near the median, so that months come out right and holes do not count.</summary>
    public static double UsualStep(IReadOnlyList<double> days) =>
        MedianStep(days) is { } median ? Steps(days).Order().Where(step => IsNear(step, median)).Average() : 0;

    /// <summary>The cells' edges: midway between the centres, and half a step outside at the ends.</summary>
    public static double[] Edges(IReadOnlyList<double> centres)
    {
        if (centres.Count == 1)
        {
            return [centres[0] - 0.5, centres[0] + 0.5];
        }

        var first = centres[0] - ((centres[1] - centres[0]) / 2);
        var last = centres[^1] + ((centres[^1] - centres[^2]) / 2);
        return [first, .. centres.Zip(centres.Skip(1), (before, after) => (before + after) / 2), last];
    }

    public static double[] Widths(IReadOnlyList<double> centres) => Steps(Edges(centres));

    /// <summary>The straight line between the values on the two nearest days. Beyond the rising days, the value at their end.</summary>
    public static double Interpolate(double[] days, double[] values, double day)
    {
        var found = Array.BinarySearch(days, day);
        if (found >= 0)
        {
            return values[found];
        }

        var after = ~found;
        if (after == 0 || after == days.Length)
        {
            return after == 0 ? values[0] : values[^1];
        }

        var share = (day - days[after - 1]) / (days[after] - days[after - 1]);
        return double.Lerp(values[after - 1], values[after], share);
    }

    public static int UnevenSteps(IReadOnlyList<double> days)
    {
        var usual = UsualStep(days);
        return Steps(days).Count(step => !IsNear(step, usual));
    }

    /// <summary>A warning for a method that counts in steps, if the times are uneven.</summary>
    public static IEnumerable<string> WarnIfUneven(IReadOnlyList<double> days, string method)
    {
        if (UnevenSteps(days) is > 0 and var uneven)
        {
            yield return $"{uneven} of {days.Count - 1} time steps differ from the usual {UsualStep(days):G3} days, "
                + $"but {method} takes all steps as equal.";
        }
    }

    private static bool IsNear(double step, double usual) => Math.Abs(step - usual) <= EvenWithin * usual;
}

namespace Dineof.Scenes;

/// <summary>The cells around the points of an axis, in space or time.</summary>
internal static class Spacing
{
    /// <summary>Midway between the centres, and half a step outside at the ends.</summary>
    public static double[] Edges(IReadOnlyList<double> centres) => centres.Count == 1
        ? [centres[0] - 0.5, centres[0] + 0.5]
        :
        [
            centres[0] - ((centres[1] - centres[0]) / 2),
            .. centres.Zip(centres.Skip(1), (first, second) => (first + second) / 2),
            centres[^1] + ((centres[^1] - centres[^2]) / 2),
        ];

    public static double[] Between(IReadOnlyList<double> points) =>
        [.. points.Zip(points.Skip(1), (first, second) => Math.Abs(second - first))];

    public static double[] Widths(IReadOnlyList<double> centres) => Between(Edges(centres));

    /// <summary>The mean of the steps that are near the median, so that months come out right and holes do not count.</summary>
    public static double UsualStep(IReadOnlyList<double> days)
    {
        var steps = Between(days).Order().ToArray();
        return steps.Where(step => IsNear(step, steps[steps.Length / 2])).Average();
    }

    /// <summary>A warning for a method that counts in steps, if the times are uneven.</summary>
    public static IEnumerable<string> WarnIfUneven(IReadOnlyList<double> days, string method)
    {
        var usual = days.Count > 1 ? UsualStep(days) : 0;
        if (Between(days).Count(step => !IsNear(step, usual)) is > 0 and var uneven)
        {
            yield return $"{uneven} of {days.Count - 1} time steps differ from the usual {usual:G3} days, "
                + $"but {method} takes all steps as equal.";
        }
    }

    private static bool IsNear(double step, double usual) => Math.Abs(step - usual) <= 0.25 * usual;
}

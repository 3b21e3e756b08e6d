namespace Dineof.Formats.Matching;

/// <summary>
/// Times or coordinates in rising order, in any one unit. It matches passes with steps, and ice maps, further variables, backgrounds and
/// measurements with scenes. How far a match may reach is for each caller to say.
/// </summary>
internal sealed class RisingAxis(double[] points)
{
    public int Count => points.Length;

    public double this[int point] => points[point];

    /// <summary>The points on either side of a value. On a point, and beyond an end, that point stands alone.</summary>
    public Bracket Around(double value)
    {
        var found = Array.BinarySearch(points, value);
        var after = ~found;
        return found >= 0 ? Bracket.Only(found)
            : after == 0 ? Bracket.Only(0)
            : after == points.Length ? Bracket.Only(after - 1)
            : new(after - 1, after, (value - points[after - 1]) / (points[after] - points[after - 1]));
    }

    /// <summary>The nearest point, or null if it is further off than <paramref name="reach"/>. Midway, it is the later.</summary>
    public int? Nearest(double value, double reach)
    {
        var (before, after, _) = Around(value);
        var nearest = value - points[before] < points[after] - value ? before : after;
        return Math.Abs(points[nearest] - value) <= reach ? nearest : null;
    }

    /// <summary>
    /// As <see cref="Nearest"/>, for scenes that stand for their days, on an axis of days. Midway, it is the one of the same date, or else
    /// the earlier: midnight is as far from yesterday's noon as from today's, and belongs with today's.
    /// </summary>
    public int? NearestOfDate(double day, double reach)
    {
        var (before, after, _) = Around(day);
        (double Distance, bool IsOtherDate) Rank(int point) =>
            (Math.Round(Math.Abs(points[point] - day), 6), Math.Floor(points[point]) != Math.Floor(day));

        var nearest = Rank(after).CompareTo(Rank(before)) < 0 ? after : before;
        return Math.Abs(points[nearest] - day) <= reach ? nearest : null;
    }

    /// <summary>The points from one value to another, both included.</summary>
    public IEnumerable<int> Within(double first, double last)
    {
        var found = Array.BinarySearch(points, first);
        var point = found < 0 ? ~found : found;
        while (point > 0 && points[point - 1] == first)
        {
            point--;
        }

        for (; point < points.Length && points[point] <= last; point++)
        {
            yield return point;
        }
    }
}

namespace Dineof.Formats.Matching;

/// <summary>Where a value lies between two points of a <see cref="RisingAxis"/>.</summary>
/// <param name="Before">The point before it.</param>
/// <param name="After">The point after it.</param>
/// <param name="Share">The weight of the latter, from 0 to 1.</param>
internal readonly record struct Bracket(int Before, int After, double Share)
{
    public static Bracket Only(int point) => new(point, point, 0);

    /// <summary>Linear between the two points' values, or the one that is known.</summary>
    public float Mix(float before, float after) =>
        float.IsNaN(before) ? after : float.IsNaN(after) ? before : float.Lerp(before, after, (float)Share);
}

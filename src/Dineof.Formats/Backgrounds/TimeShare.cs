namespace Dineof.Formats.Backgrounds;

/// <summary>Where one scene lies between two maps of a background.</summary>
/// <param name="Before">The map before it.</param>
/// <param name="After">The map after it.</param>
/// <param name="Share">The weight of the latter, from 0 to 1.</param>
internal readonly record struct TimeShare(int Before, int After, double Share)
{
    public static TimeShare Only(int map) => new(map, map, 0);

    /// <summary>Linear between two values, or the one that is known.</summary>
    public float Mix(float before, float after) =>
        float.IsNaN(before) ? after : float.IsNaN(after) ? before : float.Lerp(before, after, (float)Share);
}

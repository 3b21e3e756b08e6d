using Dineof.Formats.Model;

namespace Dineof.Formats.Matching;

/// <summary>Finds a series' levels in another file, such as a mask or a background.</summary>
internal static class LevelMatch
{
    /// <summary>For each of the series' levels, the other's. One that has no levels serves them all.</summary>
    /// <param name="series">The data.</param>
    /// <param name="other">The other file's axis.</param>
    /// <param name="path">That file.</param>
    /// <param name="what">What messages call it.</param>
    public static int[] Find(SeriesDescription series, LevelAxis? other, string path, string what)
    {
        if (other is null)
        {
            return new int[series.LevelCount];
        }

        if (series.Levels is not { } levels)
        {
            return series.ScalarCoordinates.FirstOrDefault(scalar => scalar.Name == other.Axis.Name) is { } only
                ? [Place(only.Value, $"{only.Name} {only.Quantity}")]
                : throw Refusal.Of(
                    path, $"the {what} has {other.Count} steps along '{other.Axis.Dimension}', and the data none. Cut one out.");
        }

        // Bands that have names but no coordinates may be listed in any order.
        if (levels.Names is { } names && other.Names?.ToList() is { } otherNames && names.All(otherNames.Contains))
        {
            return [.. names.Select(name => otherNames.IndexOf(name))];
        }

        return levels.Count == other.Count && (levels.Axis.Values is null || other.Axis.Values is null)
            ? [.. Enumerable.Range(0, levels.Count)]
            : [.. levels.Values.Select((value, level) => Place(value, levels.Label(level)))];

        int Place(double value, string label) => other.Nearest(value) is var place && LevelAxis.AreSame(other.Values[place], value)
            ? place
            : throw Refusal.Of(path, $"the {what} lacks the data's {label}. Give one on the data's levels.");
    }
}

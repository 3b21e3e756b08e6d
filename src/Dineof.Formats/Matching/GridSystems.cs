using Dineof.Formats.Model;
using Dineof.Formats.Projections;

namespace Dineof.Formats.Matching;

/// <summary>
/// Tells whether the axes of two grids mean the same. The less that their coordinates can confirm a match, the more is asked of what the
/// files state.
/// </summary>
internal static class GridSystems
{
    public static int? Epsg(Grid grid) => grid.GeoTiff is { } reference ? GeoKeyDirectory.Of(reference).Epsg : null;

    /// <summary>For grids that must have one extent: true where both state the code of a projection, and those differ.</summary>
    public static bool CodesDiffer(Grid grid, Grid other) => !grid.IsGeographic && Differ(Epsg(grid), Epsg(other));

    /// <summary>For a grid that is interpolated to another: true where anything that both state differs.</summary>
    public static bool StatementsDiffer(Grid grid, Grid other)
    {
        bool Differs(string attribute) => Differ(grid.Mapping?.Attributes.Text(attribute), other.Mapping?.Attributes.Text(attribute));
        return Differ(Epsg(grid), Epsg(other)) || Differs("grid_mapping_name") || Differs("crs_wkt");
    }

    /// <summary>For grids that are joined into one: true where they state the very same terms.</summary>
    public static bool AreIdentical(Grid grid, Grid other)
    {
        static IEnumerable<string> Terms(Grid one) =>
            from item in (one.Mapping ?? CfMapping.From(one.GeoTiff))?.Attributes.Without(CfMapping.GeoTransform) ?? Attributes.Empty
            select $"{item.Key}={item.Value as string ?? string.Join(' ', ((Array)item.Value).Cast<object>())}";

        return grid.IsGeographic == other.IsGeographic && Terms(grid).SequenceEqual(Terms(other));
    }

    private static bool Differ(object? one, object? other) => one is not null && other is not null && !one.Equals(other);
}

using Dineof.Formats.Model;
using Dineof.Formats.Projections;

namespace Dineof.Formats.GeoTiff;

/// <summary>Where a grid goes in a GeoTIFF. A GeoTIFF input keeps its own tags; any other is turned north up and east right.</summary>
/// <param name="Reference">The tags; null for a grid with no coordinates.</param>
/// <param name="FlipRows">Whether the file's first row is the grid's last.</param>
/// <param name="FlipColumns">Whether the file's first column is the grid's last.</param>
/// <param name="Warning">What the file will lack.</param>
internal sealed record RasterPlacement(GeoTiffReference? Reference, bool FlipRows = false, bool FlipColumns = false, Remark? Warning = null)
{
    public static RasterPlacement Of(SeriesDescription series)
    {
        var (grid, path) = (series.Grid, series.Scenes[0].Path);
        if (grid.GeoTiff is not null || (series.Format == SourceFormat.GeoTiff && !grid.IsGeographic))
        {
            return new(grid.GeoTiff);
        }

        var hasAxes = grid is { X.Values: not null, Y.Values: not null };
        if (grid.Latitudes is not null && (!hasAxes || (grid.Mapping is null && !grid.IsGeographic)))
        {
            throw Misplaced(path, "the grid is placed only by two-dimensional latitudes and longitudes");
        }

        if (!hasAxes)
        {
            return new(null, Warning: $"{path}: the input has no coordinates, so the GeoTIFFs have no georeferencing.");
        }

        if (RegularAxis.Fit(grid.X, grid.IsGeographic) is not { } x || RegularAxis.Fit(grid.Y, isLongitude: false) is not { } y)
        {
            throw Misplaced(path, $"the coordinates {grid.X.Name} and {grid.Y.Name} do not give one cell size");
        }

        var metres = grid.IsGeographic ? null : MetresPerUnit(grid.X);
        var keys = metres == MetresPerUnit(grid.Y) ? CrsKeys.From(grid, metres) : null;
        var scale = keys is null ? 1 : metres ?? 1;

        // GIS programs look for the western hemisphere at negative longitudes.
        var west = x.LowEdge - (grid.IsGeographic && x.LowEdge >= 180 ? 360 : 0);
        double[] affine = [scale * west, scale * Math.Abs(x.Step), 0, scale * y.HighEdge, 0, -scale * Math.Abs(y.Step)];
        Remark warning = $"{path}: GeoTIFF cannot describe this grid's projection, so the GeoTIFFs have its coordinates without one. " +
            $"{OptionNames.Format} netcdf keeps it.";
        return new((keys ?? new()).ToReference(affine), y.Step > 0, x.Step < 0, keys is null ? warning : null);
    }

    private static double? MetresPerUnit(Axis axis) => axis.Attributes.Text("units")?.Trim().ToLowerInvariant() switch
    {
        "m" or "meter" or "meters" or "metre" or "metres" => 1,
        "km" or "kilometer" or "kilometers" or "kilometre" or "kilometres" => 1000,
        _ => null,
    };

    private static InvalidInputException Misplaced(string path, string cause) =>
        Refusal.Of(path, $"{cause}, so a GeoTIFF would misplace its pixels. Use {OptionNames.Format} netcdf.");
}

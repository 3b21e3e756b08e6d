using Dineof.Formats.Model;
using Dineof.Formats.Projections;

namespace Dineof.Formats.Backgrounds;

/// <summary>Where each pixel of one grid lies on another, in that one's rows and columns.</summary>
internal static class GridPlaces
{
    /// <summary>Both numbers have fractions. One or both are NaN for a pixel that the other grid does not cover.</summary>
    public delegate (double Row, double Column) Finder(int row, int column);

    /// <summary>Null where the two grids have no kind of coordinates in common.</summary>
    public static Finder? Of(Grid grid, Grid other)
    {
        if (other is { Y.Values: { } otherY, X.Values: { } otherX } && grid is { Y.Values: { } y, X.Values: { } x }
            && ShareAxes(grid, other))
        {
            var rows = Array.ConvertAll(y, new AxisPlaces(otherY, isLongitude: false).Find);
            var columns = Array.ConvertAll(x, new AxisPlaces(otherX, other.IsGeographic).Find);
            return (row, column) => (rows[row], columns[column]);
        }

        if (!HasDegrees(grid) || !HasDegrees(other))
        {
            return null;
        }

        var find = OfDegrees(other);
        var places = new (float Row, float Column)[grid.Rows * grid.Columns];
        for (var pixel = 0; pixel < places.Length; pixel++)
        {
            var latitude = grid.Latitudes?.Values[pixel] ?? grid.Y.Values![pixel / grid.Columns];
            var longitude = grid.Longitudes?.Values[pixel] ?? grid.X.Values![pixel % grid.Columns];
            var (row, column) = find(latitude, longitude);
            places[pixel] = ((float)row, (float)column);
        }

        return (row, column) => places[(row * grid.Columns) + column];
    }

    private static Func<double, double, (double Row, double Column)> OfDegrees(Grid grid)
    {
        if (grid is not { IsGeographic: true, Y.Values: { } y, X.Values: { } x })
        {
            return new CurvilinearPlaces(grid).Find;
        }

        var rows = new AxisPlaces(y, isLongitude: false);
        var columns = new AxisPlaces(x, isLongitude: true);
        return (latitude, longitude) => (rows.Find(latitude), columns.Find(longitude));
    }

    private static bool HasDegrees(Grid grid) =>
        grid is { Latitudes: not null, Longitudes: not null } or { IsGeographic: true, Y.Values: not null, X.Values: not null };

    /// <summary>Axes that are not in degrees are compared only where nothing says that their projections differ.</summary>
    private static bool ShareAxes(Grid grid, Grid other)
    {
        if (grid.IsGeographic || other.IsGeographic)
        {
            return grid.IsGeographic == other.IsGeographic;
        }

        static bool Differ(object? one, object? two) => one is not null && two is not null && !one.Equals(two);
        static int? Epsg(Grid of) => of.GeoTiff is { } reference ? GeoKeyDirectory.Of(reference).Epsg : null;
        static string? Projection(Grid of) => of.Mapping?.Attributes.Text("grid_mapping_name");
        static string? Definition(Grid of) => of.Mapping?.Attributes.Text("crs_wkt");

        return !(HasDegrees(grid) && HasDegrees(other)) && !Differ(Epsg(grid), Epsg(other))
            && !Differ(Projection(grid), Projection(other)) && !Differ(Definition(grid), Definition(other));
    }
}

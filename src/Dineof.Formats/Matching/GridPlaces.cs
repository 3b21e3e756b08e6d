using Dineof.Formats.Model;

namespace Dineof.Formats.Matching;

/// <summary>Where each pixel of one grid lies on another, in that one's rows and columns.</summary>
internal static class GridPlaces
{
    /// <summary>Both numbers have fractions. One or both are NaN for a pixel that the other grid does not cover.</summary>
    public delegate (double Row, double Column) Finder(int row, int column);

    /// <summary>Null where the two grids have nothing in common to go by.</summary>
    public static Finder? Of(SeriesDescription series, Grid other) => ByCoordinates(series.Grid, other) ?? ByPosition(series, other);

    /// <summary>Finds a y and an x along a grid's own axes. A grid without coordinates holds no place.</summary>
    public static Func<double, double, (double Row, double Column)> OnAxes(Grid grid, bool inDegrees, double reach)
    {
        if (grid is not { Y.Values: { } alongY, X.Values: { } alongX })
        {
            return (_, _) => (double.NaN, double.NaN);
        }

        var rows = new AxisPlaces(alongY, isLongitude: false, reach);
        var columns = new AxisPlaces(alongX, inDegrees, reach);
        return (y, x) => (rows.Find(y), columns.Find(x));
    }

    /// <summary>Without coordinates on one side, only the series' own grid will do, before or after a bounding box.</summary>
    private static Finder? ByPosition(SeriesDescription series, Grid other)
    {
        static bool IsBare(Grid grid) => grid is { Y.Values: null, Latitudes: null };
        bool IsAsLargeAs(Grid grid) => other.Rows == grid.Rows && other.Columns == grid.Columns && (IsBare(other) || IsBare(grid));

        return IsAsLargeAs(series.Grid) ? (row, column) => (row, column)
            : series.Subset is var (whole, kept) && IsAsLargeAs(whole) ? (row, column) => (kept.Rows[row], kept.Columns[column])
            : null;
    }

    private static Finder? ByCoordinates(Grid grid, Grid other)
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

        var find = other is { IsGeographic: true, Y.Values: not null, X.Values: not null }
            ? OnAxes(other, inDegrees: true, reach: 1)
            : new CurvilinearPlaces(other).Find;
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

    private static bool HasDegrees(Grid grid) =>
        grid is { Latitudes: not null, Longitudes: not null } or { IsGeographic: true, Y.Values: not null, X.Values: not null };

    /// <summary>Axes that are not in degrees are compared only where nothing says that their projections differ.</summary>
    private static bool ShareAxes(Grid grid, Grid other)
    {
        if (grid.IsGeographic || other.IsGeographic)
        {
            return grid.IsGeographic == other.IsGeographic;
        }

        return !(HasDegrees(grid) && HasDegrees(other)) && !GridSystems.StatementsDiffer(grid, other);
    }
}

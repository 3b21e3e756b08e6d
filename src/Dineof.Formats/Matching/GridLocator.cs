using Dineof.Formats.Model;

namespace Dineof.Formats.Matching;

/// <summary>Finds the pixel that holds a place.</summary>
internal sealed class GridLocator(Grid grid, bool inDegrees)
{
    /// <summary>A pixel's edge lies half a step from its centre, give or take the rounding of coordinates.</summary>
    private const double Reach = 0.501;

    private readonly Func<double, double, (double Row, double Column)> _find =
        inDegrees && grid is { IsGeographic: false, Latitudes: not null, Longitudes: not null }
            ? new CurvilinearPlaces(grid, Reach).Find
            : GridPlaces.OnAxes(grid, inDegrees, Reach);

    /// <summary>The row-major pixel, or -1 outside the grid.</summary>
    public int Find(double y, double x)
    {
        var (row, column) = _find(y, x);
        return double.IsNaN(row + column) ? -1 : (Nearest(row) * grid.Columns) + (Nearest(column) % grid.Columns);
    }

    /// <summary>An edge belongs to the pixel before it.</summary>
    private static int Nearest(double place) => (int)Math.Ceiling(place - 0.5);
}

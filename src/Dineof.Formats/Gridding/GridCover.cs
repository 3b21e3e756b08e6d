using Dineof.Formats.Model;
using Dineof.Formats.Projections;
using Dineof.Gridding;
using Dineof.Scenes;

namespace Dineof.Formats.Gridding;

/// <summary>Finds the part of a fixed grid that lies over some cells, so that a region costs no more than itself to read.</summary>
internal static class GridCover
{
    /// <summary>The grid is judged by a net of at most so many meshes a side.</summary>
    private const int Meshes = 128;

    /// <summary>Null where the two do not meet.</summary>
    public static PixelWindow? Of(GridNavigation source, CellGrid cells, Area area)
    {
        var rows = Knots(source.Grid.Rows);
        var columns = Knots(source.Grid.Columns);
        var net = Array.ConvertAll(rows, row => Array.ConvertAll(columns, column => source.At(row, column)));
        int top = int.MaxValue, left = int.MaxValue, bottom = -1, right = -1;
        for (var row = 1; row < rows.Length; row++)
        {
            for (var column = 1; column < columns.Length; column++)
            {
                if (Reaches([net[row - 1][column - 1], net[row - 1][column], net[row][column - 1], net[row][column]], cells, area))
                {
                    // One mesh more on every side, for those at the rim of the Earth's disc, which lack corners.
                    top = Math.Min(top, rows[Math.Max(0, row - 2)]);
                    left = Math.Min(left, columns[Math.Max(0, column - 2)]);
                    bottom = Math.Max(bottom, rows[Math.Min(rows.Length - 1, row + 1)]);
                    right = Math.Max(right, columns[Math.Min(columns.Length - 1, column + 1)]);
                }
            }
        }

        // A pixel's size is told from its neighbours, which must be the same for a tile as for the whole grid.
        top = Math.Max(0, top - PixelPlaces.Steps);
        left = Math.Max(0, left - PixelPlaces.Steps);
        return bottom < 0 ? null : new(
            top,
            left,
            Math.Min(source.Grid.Rows, bottom + 1 + PixelPlaces.Steps) - top,
            Math.Min(source.Grid.Columns, right + 1 + PixelPlaces.Steps) - left);
    }

    private static int[] Knots(int length)
    {
        var meshes = Math.Clamp(length - 1, 1, Meshes);
        return [.. Enumerable.Range(0, meshes + 1).Select(knot => (int)((long)knot * (length - 1) / meshes))];
    }

    /// <summary>A mesh is taken as its corners' box, widened by its own size, which allows for curves and for a pole within it.</summary>
    private static bool Reaches(ReadOnlySpan<(double Latitude, double Longitude)> corners, CellGrid cells, Area area)
    {
        double south = 90, north = -90, west = 0, east = 0, origin = double.NaN;
        foreach (var (latitude, longitude) in corners)
        {
            if (double.IsFinite(latitude + longitude))
            {
                origin = double.IsNaN(origin) ? longitude : origin;
                south = Math.Min(south, latitude);
                north = Math.Max(north, latitude);
                west = Math.Min(west, Longitudes.Difference(origin, longitude));
                east = Math.Max(east, Longitudes.Difference(origin, longitude));
            }
        }

        var width = east - west;
        var height = width > 90 ? Math.Max(north - south, 90 - Math.Min(Math.Abs(south), Math.Abs(north))) : north - south;
        return south <= north && cells.Overlaps(area, origin + west - width, 3 * width, south - height, north + height);
    }
}

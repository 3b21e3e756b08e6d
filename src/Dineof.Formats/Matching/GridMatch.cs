using Dineof.Formats.Model;

namespace Dineof.Formats.Matching;

/// <summary>
/// Finds how one grid lies on another of the same size: as it is, with an axis reversed, or turned in longitude. This is tried first, for
/// the files of a series, masks, weights, sensors, ice maps and quality layers.
/// </summary>
/// <remarks>
/// Grids that differ in more have a neighbour of this class: <see cref="ShiftedGrids"/> for other extents, and <see cref="HoldingCells"/>
/// for another resolution. All give a <see cref="PixelMap"/>. <see cref="GridPlaces"/> gives fractions of cells, to interpolate a
/// background, and <see cref="GridLocator"/> the cell of one measurement.
/// </remarks>
internal static class GridMatch
{
    /// <summary>
    /// How far the pixels of a series' files may lie apart, in cells. Producers round coordinates differently over the years.
    /// </summary>
    public const double SeriesTolerance = 0.1;

    /// <summary>How far a mask may lie from the data, in cells. One may give corners where the other gives centres.</summary>
    public const double OverlayTolerance = 0.55;

    /// <summary>The place in <paramref name="other"/> of each of the grid's pixels; or null, and how the other differs.</summary>
    public static (PixelMap? Map, string Difference) Find(Grid grid, Grid other, double tolerance)
    {
        if ((grid.Rows, grid.Columns) != (other.Rows, other.Columns))
        {
            return (null, $"has {other.Rows} by {other.Columns} pixels, not {grid.Rows} by {grid.Columns}");
        }

        if (GridSystems.CodesDiffer(grid, other))
        {
            return (null, $"is in EPSG:{GridSystems.Epsg(other)}, not EPSG:{GridSystems.Epsg(grid)}");
        }

        var rows = Places(grid.Y, other.Y, periodic: false, tolerance);
        var columns = Places(grid.X, other.X, grid.IsGeographic || other.IsGeographic, tolerance);
        if (rows is null || columns is null)
        {
            var (own, others) = rows is null ? (grid.Y, other.Y) : (grid.X, other.X);
            return (null, $"has {others.Name} from {Span(others)}, not {Span(own)}");
        }

        var map = new PixelMap(rows, columns);
        if (grid is { Y.Values: null, GeoTiff.Affine: var affine } && other.GeoTiff is { } reference
            && !affine.SequenceEqual(reference.Affine))
        {
            return (null, "is rotated or placed differently");
        }

        if (grid.Latitudes is null || other.Latitudes is null)
        {
            return (map, "");
        }

        // Axes that only count pixels say nothing about the direction; the two-dimensional coordinates do.
        PixelMap[] candidates =
        [
            map, new([.. rows.Reverse()], columns), new(rows, [.. columns.Reverse()]), new([.. rows.Reverse()], [.. columns.Reverse()]),
        ];
        return (Array.Find(candidates, candidate => MapsAgree(grid, other, candidate, tolerance)),
            "has other latitudes and longitudes, as swaths do, and so is not on a fixed grid");
    }

    public static string Span(Axis axis) => axis.Values is { } values ? $"{values[0]:G7} to {values[^1]:G7}" : "unknown";

    private static int[]? Places(Axis axis, Axis other, bool periodic, double tolerance)
    {
        var count = axis.Length;
        if (axis.Values is not { } wanted || other.Values is not { } given || wanted.AsSpan().SequenceEqual(given))
        {
            return [.. Enumerable.Range(0, count)];
        }

        double Distance(double from, double to) => Math.Abs(periodic ? Longitudes.Difference(from, to) : to - from);

        // Single precision alone moves a coordinate by some parts in ten million.
        var rounding = 3e-7 * Math.Max(Math.Abs(wanted[0]), Math.Abs(wanted[^1]));
        var step = count == 1 ? 0 : wanted.Zip(wanted.Skip(1), Distance).Min();
        var allowed = Math.Max(tolerance * step, Math.Min(rounding, count == 1 ? rounding : 0.45 * step));
        var nearest = periodic ? Enumerable.Range(0, count).MinBy(i => Distance(wanted[0], given[i])) : 0;
        foreach (var (first, direction) in new[] { (0, 1), (count - 1, -1), (nearest, 1), (nearest, -1) })
        {
            int[] places = [.. Enumerable.Range(0, count).Select(i => (first + count + (direction * i)) % count)];
            if (Enumerable.Range(0, count).All(i => Distance(wanted[i], given[places[i]]) <= allowed))
            {
                return places;
            }
        }

        return null;
    }

    /// <summary>Compares some hundreds of pixels all over the grid, against the distance between neighbours there.</summary>
    private static bool MapsAgree(Grid grid, Grid other, PixelMap map, double tolerance)
    {
        static double Distance(Grid one, int pixel, Grid two, int otherPixel) => double.Hypot(
            (one.Latitudes?.Values[pixel] - two.Latitudes?.Values[otherPixel]) ?? 0,
            Longitudes.Difference(one.Longitudes?.Values[pixel] ?? 0, two.Longitudes?.Values[otherPixel] ?? 0));

        for (var row = 0; row < grid.Rows; row += 1 + (grid.Rows / 20))
        {
            for (var column = 0; column < grid.Columns; column += 1 + (grid.Columns / 20))
            {
                var pixel = (row * grid.Columns) + column;
                var cell = Distance(grid, pixel, grid, Math.Clamp(column > 0 ? pixel - 1 : pixel + 1, 0, (grid.Rows * grid.Columns) - 1));
                if (Distance(grid, pixel, other, (map.Rows[row] * other.Columns) + map.Columns[column]) > (1.5 * tolerance * cell) + 1e-4)
                {
                    return false;
                }
            }
        }

        return true;
    }
}

using Dineof.Reports.Plots;

namespace Dineof.Reports.Maps;

/// <summary>
/// Lays a grid that has a latitude and longitude for each pixel on a raster of degrees, by painting each pixel's footprint.
/// </summary>
internal static class CurvilinearLayout
{
    /// <summary>Null where the grid has no such coordinates, or surrounds a pole, where no way is north.</summary>
    public static MapLayout? Of(GridDomain grid, int mostCells)
    {
        if (grid is not { Latitudes: { } latitudes, Longitudes: { } longitudes, Rows: > 1, Columns: > 1 })
        {
            return null;
        }

        var origin = longitudes.Skip((grid.Rows / 2 * grid.Columns) + (grid.Columns / 2))
            .Concat(longitudes)
            .FirstOrDefault(double.IsFinite);
        double East(int pixel) => origin + Math.IEEERemainder(longitudes[pixel] - origin, 360);
        double North(int pixel) => Math.Abs(latitudes[pixel]) <= 90 ? latitudes[pixel] : double.NaN;

        var pixels = Enumerable.Range(0, latitudes.Length).Where(pixel => double.IsFinite(East(pixel) + North(pixel)));
        var margin = 0.5 / Math.Min(grid.Rows, grid.Columns);
        var (x, y) = (Interval.Of(pixels.Select(East)).Padded(margin), Interval.Of(pixels.Select(North)).Padded(margin));
        if (!pixels.Any() || (x.Length > 300 && (y.Low > 0 || y.High < 0)))
        {
            return null;
        }

        // A slanted grid covers part of its bounding box, so it needs more cells than it has pixels.
        var cells = Math.Clamp(3.0 * latitudes.Length, 40_000, Math.Max(40_000, mostCells));
        var aspect = new MapLayout(1, [], x, y, MapUnits.Degrees).Aspect;
        var (width, height) = MapLayout.RasterSize(Math.Sqrt(cells * aspect), Math.Sqrt(cells / aspect), mostCells);
        var (source, nearness) = (new int[width * height], new double[width * height]);
        Array.Fill(source, -1);
        Array.Fill(nearness, double.PositiveInfinity);
        (double X, double Y) Place(int pixel) =>
            (((East(pixel) - x.Low) / x.Length * width) - 0.5, ((y.High - North(pixel)) / y.Length * height) - 0.5);

        foreach (var pixel in pixels)
        {
            var centre = Place(pixel);
            var along = Place(pixel % grid.Columns > 0 ? pixel - 1 : pixel + 1);
            var across = Place(pixel >= grid.Columns ? pixel - grid.Columns : pixel + grid.Columns);
            var (reachX, reachY) = (Reach(centre.X, along.X, across.X, width), Reach(centre.Y, along.Y, across.Y, height));
            var (left, right) = (Math.Max(0, (int)Math.Ceiling(centre.X - reachX)), Math.Min(width - 1, centre.X + reachX));
            for (var row = Math.Max(0, (int)Math.Ceiling(centre.Y - reachY)); row <= Math.Min(height - 1, centre.Y + reachY); row++)
            {
                for (var column = left; column <= right; column++)
                {
                    var (cell, distance) = ((row * width) + column, double.Hypot(column - centre.X, row - centre.Y));
                    (source[cell], nearness[cell]) = distance < nearness[cell] ? (pixel, distance) : (source[cell], nearness[cell]);
                }
            }
        }

        return new(width, source, x, y, MapUnits.Degrees);
    }

    /// <summary>Half a footprint, from the steps to two neighbours. A neighbour that is missing or across a seam does not count.</summary>
    private static double Reach(double centre, double along, double across, int cells)
    {
        double Step(double neighbour) => Math.Abs(neighbour - centre) is var step && step <= 0.6 * cells ? step : 0;
        return Math.Max(0.5, 0.55 * (Step(along) + Step(across)));
    }
}

using Dineof.Formats.Model;

namespace Dineof.Formats.Matching;

/// <summary>Finds the pixel that holds a place.</summary>
internal sealed class GridLocator(Grid grid, bool inDegrees)
{
    // Moorings report from one place for years, and a search of two-dimensional coordinates visits every pixel.
    private readonly Dictionary<(double Y, double X), int> _known = [];

    /// <summary>The row-major pixel, or -1 outside the grid.</summary>
    public int Find(double y, double x)
    {
        if (!_known.TryGetValue((y, x), out var pixel))
        {
            _known[(y, x)] = pixel = inDegrees && grid is { IsGeographic: false, Latitudes: { } latitudes, Longitudes: { } longitudes }
                ? Search(latitudes.Values, longitudes.Values, y, x)
                : Along(grid.Y.Values ?? [], y, wraps: false) is var row and >= 0
                    && Along(grid.X.Values ?? [], x, inDegrees) is var column and >= 0
                ? (row * grid.Columns) + column
                : -1;
        }

        return pixel;
    }

    /// <summary>The nearest centre, unless the place is more than half a step beyond an end of the axis.</summary>
    private static int Along(double[] centres, double place, bool wraps)
    {
        double Apart(double one, double other) => Math.Abs(wraps ? Longitudes.Difference(other, one) : one - other);
        var (nearest, least) = (-1, double.PositiveInfinity);
        for (var index = 0; index < centres.Length; index++)
        {
            (nearest, least) = Apart(centres[index], place) is var distance && distance < least ? (index, distance) : (nearest, least);
        }

        var step = nearest < 0 ? 0 : Math.Max(
            Apart(centres[nearest], centres[Math.Max(0, nearest - 1)]),
            Apart(centres[nearest], centres[Math.Min(centres.Length - 1, nearest + 1)]));
        return least <= (0.5001 * step) + 1e-5 ? nearest : -1;
    }

    /// <summary>The nearest pixel, unless the place is further from it than its own corners are.</summary>
    private int Search(double[] latitudes, double[] longitudes, double latitude, double longitude)
    {
        var shrink = Math.Cos(latitude * Math.PI / 180);
        double Squared(int pixel, double toLatitude, double toLongitude)
        {
            var (north, east) = (latitudes[pixel] - toLatitude, shrink * Longitudes.Difference(toLongitude, longitudes[pixel]));
            return (north * north) + (east * east);
        }

        var (nearest, least) = (-1, double.PositiveInfinity);
        for (var pixel = 0; pixel < latitudes.Length; pixel++)
        {
            (nearest, least) = Squared(pixel, latitude, longitude) is var distance && distance < least
                ? (pixel, distance)
                : (nearest, least);
        }

        if (nearest < 0)
        {
            return -1;
        }

        int[] neighbours =
            [nearest + (nearest % grid.Columns > 0 ? -1 : 1), nearest + (nearest >= grid.Columns ? -grid.Columns : grid.Columns)];
        var diagonal = neighbours.Where(pixel => pixel < latitudes.Length)
            .Select(pixel => Squared(pixel, latitudes[nearest], longitudes[nearest])).Where(double.IsFinite).Sum();
        return least <= 0.26 * diagonal ? nearest : -1;
    }
}

using System.Runtime.CompilerServices;
using Dineof.Reports.Plots;

namespace Dineof.Reports.Maps;

/// <summary>How a grid is laid on an even raster with north up and east to the right.</summary>
/// <param name="Width">The raster's columns.</param>
/// <param name="Source">For each cell from the top left, the grid's pixel that it shows; -1 outside the grid.</param>
/// <param name="X">The left and right edges.</param>
/// <param name="Y">The least and greatest coordinate. The greatest is on top, unless they count rows.</param>
/// <param name="Units">What the coordinates are.</param>
internal sealed record MapLayout(int Width, int[] Source, Interval X, Interval Y, MapUnits Units)
{
    private const int LongestSide = 1200;

    public int Height => Source.Length / Width;

    /// <summary>Width over height on the ground, at the middle latitude.</summary>
    public double Aspect =>
        X.Length / Y.Length * (Units == MapUnits.Degrees ? Math.Max(0.02, Math.Cos((Y.Low + Y.High) * Math.PI / 360)) : 1);

    /// <summary>The layout with about the grid's own resolution, or less if that would pass the given number of cells.</summary>
    public static MapLayout Of(GridDomain grid, int mostCells)
    {
        var eastings = grid.IsGeographic && grid.X is { } longitudes ? Unwrapped(longitudes) : grid.X;
        var hasAxes = IsMonotonic(eastings) && IsMonotonic(grid.Y);
        if (!(hasAxes && grid.IsGeographic) && CurvilinearLayout.Of(grid, mostCells) is { } curvilinear)
        {
            return curvilinear;
        }

        var (x, y, units) = hasAxes && eastings is not null && grid.Y is not null
            ? (eastings, grid.Y, grid.IsGeographic ? MapUnits.Degrees : MapUnits.Projected)
            : (Numbers(grid.Columns), Numbers(grid.Rows), MapUnits.Pixels);
        var (width, height) = RasterSize(CellsFor(x), CellsFor(y), mostCells);
        var (xEdges, yEdges) = (Edges(x, y), Edges(y, x));
        var (columns, rows) = (Nearest(x, xEdges, width), Nearest(y, yEdges, height));
        var source = new int[width * height];
        for (var row = 0; row < height; row++)
        {
            var first = rows[units == MapUnits.Pixels ? row : height - 1 - row] * grid.Columns;
            for (var column = 0; column < width; column++)
            {
                source[(row * width) + column] = first + columns[column];
            }
        }

        return new(width, source, xEdges, yEdges, units);
    }

    public static (int Width, int Height) RasterSize(double width, double height, int mostCells)
    {
        var shrink = Math.Min(1, Math.Sqrt(mostCells / (width * height)));
        var (columns, rows) = ((int)Math.Clamp(width * shrink, 1, LongestSide), (int)Math.Clamp(height * shrink, 1, LongestSide));
        return (columns, rows);
    }

    /// <summary>Copies into a raster the cells whose pixels lie in a band of the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather<T>(ReadOnlySpan<T> band, int firstPixel, Span<T> raster)
    {
        var source = Source;
        for (var cell = 0; cell < source.Length; cell++)
        {
            var pixel = source[cell] - firstPixel;
            if ((uint)pixel < (uint)band.Length)
            {
                raster[cell] = band[pixel];
            }
        }
    }

    /// <summary>A whole map as a raster, which is NaN outside the grid.</summary>
    public float[] Rasterise(ReadOnlySpan<float> map)
    {
        var raster = new float[Source.Length];
        Array.Fill(raster, float.NaN);
        Gather(map, 0, raster);
        return raster;
    }

    /// <summary>Marks the cells outside the grid, which would otherwise look like land.</summary>
    public byte[] Trim(byte[] codes)
    {
        for (var cell = Array.IndexOf(Source, -1); (uint)cell < (uint)codes.Length; cell++)
        {
            codes[cell] = Source[cell] < 0 ? Palette.Outside : codes[cell];
        }

        return codes;
    }

    private static double[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(number => (double)number)];

    /// <summary>Takes out the jump at the date line.</summary>
    private static double[] Unwrapped(double[] longitudes)
    {
        var unwrapped = (double[])longitudes.Clone();
        for (var i = 1; i < unwrapped.Length; i++)
        {
            unwrapped[i] -= 360 * Math.Round((unwrapped[i] - unwrapped[i - 1]) / 360);
        }

        return unwrapped;
    }

    private static bool IsMonotonic(double[]? centres) =>
        centres is not null && Array.TrueForAll(centres, double.IsFinite) &&
        Enumerable.Range(1, centres.Length - 1).All(i => (centres[i] - centres[i - 1]) * (centres[^1] - centres[0]) > 0);

    /// <summary>As many cells as keep the narrowest of an uneven axis, within reason.</summary>
    private static int CellsFor(double[] centres)
    {
        var narrowest = double.PositiveInfinity;
        for (var i = 1; i < centres.Length; i++)
        {
            narrowest = Math.Min(narrowest, Math.Abs(centres[i] - centres[i - 1]));
        }

        var needed = (Math.Abs(centres[^1] - centres[0]) / narrowest) + 1;
        return needed < 1.05 * centres.Length ? centres.Length : (int)Math.Min(2 * needed, 4.0 * centres.Length);
    }

    /// <summary>Half a step beyond the outer centres. A single row or column takes its step from the other axis.</summary>
    private static Interval Edges(double[] centres, double[] other)
    {
        if (centres.Length == 1)
        {
            var half = other.Length > 1 ? Math.Abs(other[1] - other[0]) / 2 : 0.5;
            return new(centres[0] - half, centres[0] + half);
        }

        return Interval.Of(centres[0] - ((centres[1] - centres[0]) / 2), centres[^1] + ((centres[^1] - centres[^2]) / 2));
    }

    /// <summary>For each of the cells that divide the range evenly, from its low end, the nearest centre.</summary>
    private static int[] Nearest(double[] centres, Interval edges, int cells)
    {
        var step = centres[^1] < centres[0] ? -1 : 1;
        var (nearest, index) = (new int[cells], step > 0 ? 0 : centres.Length - 1);
        for (var cell = 0; cell < cells; cell++)
        {
            var position = edges.Low + ((cell + 0.5) * edges.Length / cells);
            while ((uint)(index + step) < (uint)centres.Length && centres[index + step] - position < position - centres[index])
            {
                index += step;
            }

            nearest[cell] = index;
        }

        return nearest;
    }
}

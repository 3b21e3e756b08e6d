using Dineof.Formats.Model;

namespace Dineof.Formats.Matching;

/// <summary>Cuts a grid to the pixels whose centres lie in a bounding box.</summary>
internal static class GridCrop
{
    public static PixelMap Select(Grid grid, BoundingBox box, string path)
    {
        if (!double.IsFinite(box.West + box.South + box.East + box.North) || box.South > box.North)
        {
            throw Refusal.OfOption($"{OptionNames.Box} must be west,south,east,north, with the south not above the north.");
        }

        var inDegrees = Math.Max(Math.Abs(box.South), Math.Abs(box.North)) <= 90 && Math.Max(Math.Abs(box.West), Math.Abs(box.East)) <= 360;
        var (rows, columns, extent) = grid switch
        {
            { Latitudes: { } latitudes, Longitudes: { } longitudes } when inDegrees =>
                ByMaps(grid, latitudes.Values, longitudes.Values, box),
            { Y.Values: { } y, X.Values: { } x } => ByAxes(grid, y, x, box),
            _ => throw Refusal.Of(
                path, $"it has no coordinates along its rows and columns, so {OptionNames.Box} cannot be applied. Leave it out."),
        };
        return rows.Length > 0 && columns.Length > 0
            ? new(rows, columns)
            : throw Refusal.Of(
                path,
                $"no pixel lies in {OptionNames.Box} {box.West},{box.South},{box.East},{box.North} (west,south,east,north). "
                + $"The grid has {extent}.");
    }

    public static Grid Apply(Grid grid, PixelMap kept)
    {
        var x = Cut(grid.X, kept.Columns);
        if (x.Values is { } values && kept.Columns[^1] < kept.Columns[0])
        {
            x = x with { Values = Longitudes.Unwrap(values) };
        }

        var pixels = kept.Rows.SelectMany(row => kept.Columns.Select(column => (row * grid.Columns) + column));
        CoordinateMap? CutMap(CoordinateMap? map) =>
            map is null ? null : map with { Values = [.. pixels.Select(pixel => map.Values[pixel])] };

        return grid with
        {
            Y = Cut(grid.Y, kept.Rows),
            X = x,
            Latitudes = CutMap(grid.Latitudes),
            Longitudes = CutMap(grid.Longitudes),

            // GDAL's copy of the placement would otherwise override the coordinates.
            Mapping = grid.Mapping is { } mapping ? mapping with { Attributes = mapping.Attributes.Without("GeoTransform") } : null,
            GeoTiff = grid.GeoTiff is { } tiff ? tiff with { Affine = Moved(tiff.Affine, kept.Rows[0], kept.Columns[0]) } : null,
        };
    }

    /// <summary>A placement whose first pixel is at a row and column of the given one.</summary>
    public static double[] Moved(double[] a, int row, int column) =>
        [a[0] + (column * a[1]) + (row * a[2]), a[1], a[2], a[3] + (column * a[4]) + (row * a[5]), a[4], a[5]];

    private static Axis Cut(Axis axis, int[] kept) =>
        axis with { Length = kept.Length, Values = axis.Values is { } values ? Array.ConvertAll(kept, index => values[index]) : null };

    private static (int[], int[], string) ByAxes(Grid grid, double[] y, double[] x, BoundingBox box)
    {
        // A centre that is meant to lie on the edge may be stored a little outside it.
        static double Slack(double[] values) =>
            (values.Length > 1 ? 1e-6 * Math.Abs(values[1] - values[0]) : 0) + (1.2e-7 * values.Max(Math.Abs));

        var (ySlack, xSlack) = (Slack(y), Slack(x));
        var rows = Between(Array.ConvertAll(y, value => value >= box.South - ySlack && value <= box.North + ySlack));
        var inside = Array.ConvertAll(
            x, value => grid.IsGeographic ? HasLongitude(box, value, xSlack) : value >= box.West - xSlack && value <= box.East + xSlack);
        var columns = (grid.IsGeographic ? AroundTheSeam(x, inside) : null) ?? Between(inside);
        var units = grid.IsGeographic ? "" : ", and the box must be in those units";
        return (rows, columns, $"{grid.X.Name} from {GridMatch.Span(grid.X)} and {grid.Y.Name} from {GridMatch.Span(grid.Y)}{units}");
    }

    /// <summary>On a global grid, the columns of a box that takes in both ends; null in any other case.</summary>
    private static int[]? AroundTheSeam(double[] x, bool[] inside)
    {
        if (!inside[0] || !inside[^1] || !inside.Contains(false))
        {
            return null;
        }

        var step = Math.Abs(Longitudes.Difference(x[0], x[1]));
        var seam = Math.Abs(Longitudes.Difference(x[^1], x[0]));
        var (start, end, repeated) = (Array.LastIndexOf(inside, false) + 1, Array.IndexOf(inside, false), seam < step / 2 ? 1 : 0);
        return seam > 1.5 * step ? null : [.. Enumerable.Range(start, x.Length - start - repeated), .. Enumerable.Range(0, end)];
    }

    private static (int[], int[], string) ByMaps(Grid grid, double[] latitudes, double[] longitudes, BoundingBox box)
    {
        var (rows, columns) = (new bool[grid.Rows], new bool[grid.Columns]);
        for (var pixel = 0; pixel < latitudes.Length; pixel++)
        {
            if (latitudes[pixel] >= box.South && latitudes[pixel] <= box.North && HasLongitude(box, longitudes[pixel], 0))
            {
                rows[pixel / grid.Columns] = columns[pixel % grid.Columns] = true;
            }
        }

        static string Range(double[] values) => $"{values.Where(double.IsFinite).DefaultIfEmpty().Min():G6} to {values.Max():G6}";
        return (Between(rows), Between(columns), $"longitudes from {Range(longitudes)} and latitudes from {Range(latitudes)}");
    }

    private static bool HasLongitude(BoundingBox box, double longitude, double slack)
    {
        static double East(double degrees) => ((degrees % 360) + 360) % 360;
        var width = box.East >= box.West ? box.East - box.West : East(box.East - box.West);
        return East(longitude - box.West + slack) <= width + (2 * slack);
    }

    private static int[] Between(bool[] inside) =>
        Array.IndexOf(inside, true) is >= 0 and var first ? [.. Enumerable.Range(first, Array.LastIndexOf(inside, true) - first + 1)] : [];
}

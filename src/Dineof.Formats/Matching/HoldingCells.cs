using Dineof.Formats.Model;

namespace Dineof.Formats.Matching;

/// <summary>Matches a grid with a layer of another resolution: each pixel takes the layer's cell that holds its centre.</summary>
internal static class HoldingCells
{
    /// <summary>Null where the layer does not cover the grid.</summary>
    public static PixelMap? Find(Grid grid, Grid layer) =>
        grid.Latitudes is null && !GridSystems.CodesDiffer(grid, layer)
        && Along(grid.Y, layer.Y) is { } rows && Along(grid.X, layer.X) is { } columns
            ? new(rows, columns)
            : null;

    /// <summary>Without coordinates, the layer must have a whole fraction of the pixels.</summary>
    private static int[]? Along(Axis axis, Axis layer)
    {
        // Both are counted in the layer's cells: the first centre from the layer's first edge, and the step to the next.
        int[] Cells(double firstCentre, double step) =>
        [
            .. Enumerable.Range(0, axis.Length)
                .Select(pixel => Math.Clamp((int)Math.Floor(firstCentre + (step * pixel)), 0, layer.Length - 1)),
        ];

        if (axis.Values is not [var first, .., var last] || layer.Values is not [var start, .., var end])
        {
            var ratio = (double)layer.Length / axis.Length;
            return axis.Length % layer.Length == 0 ? Cells(ratio / 2, ratio) : null;
        }

        var size = (end - start) / (layer.Length - 1);
        var (from, to) = (((first - start) / size) + 0.5, ((last - start) / size) + 0.5);

        // An odd number of fine pixels may leave the last one just beyond the coarse grid.
        var overhang = Math.Abs(to - from) < 0.9 * (axis.Length - 1) ? 0.5 : 0;
        var isCovered = Math.Min(from, to) > -overhang && Math.Max(from, to) < layer.Length + overhang;
        return isCovered ? Cells(from, (to - from) / (axis.Length - 1)) : null;
    }
}

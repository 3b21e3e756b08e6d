using Dineof.Ensembles;
using Dineof.Eofs;
using Dineof.Formats.Model;

namespace Dineof.Workflows.Observations;

/// <summary>The sizes of a grid's cells.</summary>
internal static class CellAreas
{
    /// <summary>The root of each cell's share of the area; NaN where it has no place, and null where the grid has no coordinates.</summary>
    public static double[]? Roots(Grid grid) => grid switch
    {
        { IsGeographic: true, Y.Values: { } y, X.Values: { } x } => EofWeights.CellArea(y, x),
        { Latitudes.Values: { } y, Longitudes.Values: { } x, Rows: > 1, Columns: > 1 } =>
            EofWeights.CurvilinearCellArea(y, x, grid.Columns),
        { Y.Values: { } y, X.Values: { } x } => EofWeights.PlaneCellArea(y, x),
        _ => null,
    };

    /// <summary>Weights for a mean, in which a cell with no place does not count. Null where all must count alike.</summary>
    public static PixelAreas? Weights(Grid grid)
    {
        if (grid is { Y.Values: { } y, X.Values: { } x } && (grid.IsGeographic || grid.Latitudes is null))
        {
            // A grid two cells across gives the sizes along the other axis, so no map of a huge grid is needed.
            Func<double[], double[], double[]> roots = grid.IsGeographic ? EofWeights.CellArea : EofWeights.PlaneCellArea;
            return Squares([.. roots(y, [0, 1]).Chunk(2).Select(pair => pair[0])]) is { } heights
                && Squares(roots([0, 1], x)[..x.Length]) is { } widths ? PixelAreas.Rectilinear(heights, widths) : null;
        }

        return Roots(grid) is { } ofPixels && Squares(ofPixels) is { } map ? PixelAreas.OfMap(map, grid.Columns) : null;
    }

    private static float[]? Squares(double[] roots) =>
        Array.Exists(roots, root => root > 0) ? Array.ConvertAll(roots, root => double.IsFinite(root) ? (float)(root * root) : 0) : null;
}

using Dineof.Eofs;
using Dineof.Formats.Model;

namespace Dineof.Workflows.Inputs;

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
    public static float[]? Weights(Grid grid) => Roots(grid) is { } roots && Array.Exists(roots, root => root > 0)
        ? Array.ConvertAll(roots, root => double.IsFinite(root) ? (float)(root * root) : 0)
        : null;
}

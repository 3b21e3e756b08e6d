using Dineof.Formats.Model;
using Dineof.Formats.Projections;
using Dineof.Gridding;

namespace Dineof.Formats.Gridding;

/// <summary>Turns cells into the grid that describes them in a file, and back.</summary>
internal static class TargetGrids
{
    /// <summary>As many whole cells as fit, counted from the south-west corner.</summary>
    /// <exception cref="InvalidInputException">The edges or the step make no grid.</exception>
    public static CellGrid Cells(TargetGrid grid)
    {
        // An extent of 5 is a hair less than 100 steps of 0.05, and a step of 1/24 is typed as 0.0416667.
        const double Rounding = 0.01;
        var width = grid.East > grid.West ? grid.East - grid.West : grid.East + 360 - grid.West;
        var rows = Math.Floor(((grid.North - grid.South) / grid.Step) + Rounding);
        var columns = Math.Floor((width / grid.Step) + Rounding);
        var problem = !(grid.South >= -90 && grid.South < grid.North && grid.North <= 90) ? "a south edge below the north one, within ±90"
            : !(Math.Max(Math.Abs(grid.West), Math.Abs(grid.East)) <= 360 && width is > 0 and <= 360) || grid.West == grid.East
                ? "west and east edges that differ, within ±360 and at most one turn apart"
            : !(grid.Step > 0 && rows >= 1 && columns >= 1) ? "a step above 0 that fits between the edges"
            : rows * columns > 1 << 30 ? $"a larger step, as {rows:N0} by {columns:N0} cells are too many"
            : null;
        return problem is null
            ? new(grid.South, grid.West, grid.Step, grid.Step, (int)rows, (int)columns)
            : throw Refusal.OfOption($"{OptionNames.Grid} needs {problem}. It is west,south,east,north,step in degrees.");
    }

    /// <summary>The cells of a grid with evenly spaced latitudes and rising longitudes; null for any other.</summary>
    public static CellGrid? Cells(Grid grid) =>
        grid.IsGeographic && RegularAxis.Fit(grid.Y, isLongitude: false) is { } y && RegularAxis.Fit(grid.X, true) is { Step: > 0 } x
            ? new(y.Step > 0 ? y.LowEdge : y.HighEdge, x.LowEdge, y.Step, x.Step, grid.Rows, grid.Columns)
            : null;

    /// <summary>Longitudes rise all the way, and so pass 180 on a grid across the date line.</summary>
    public static Grid Describe(CellGrid cells) => new(
        Axis("lat", "latitude", "degrees_north", cells.Rows, cells.Latitude),
        Axis("lon", "longitude", "degrees_east", cells.Columns, cells.Longitude))
    {
        IsGeographic = true,
    };

    private static Axis Axis(string name, string meaning, string units, int count, Func<double, double> place) => new(
        name,
        count,
        [.. Enumerable.Range(0, count).Select(cell => Math.Round(place(cell + 0.5), 10))],
        Attributes.Empty.With("standard_name", meaning).With("long_name", meaning).With("units", units));
}

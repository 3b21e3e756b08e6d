using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Products;

namespace Dineof.Formats.Modes;

internal static partial class ModesFile
{
    /// <summary>The first and last cells' y, then their x; empty for a grid with no coordinates.</summary>
    public static double[] Corners(Grid grid) =>
        (grid.Y.Values ?? grid.Latitudes?.Values, grid.X.Values ?? grid.Longitudes?.Values) is ({ } y, { } x)
            ? [y[0], y[^1], x[0], x[^1]]
            : [];

    /// <summary>Modes laid on another grid of the same size, or on other units, would give a plausible and wrong fill.</summary>
    public static void RequireMatch(string path, StoredVariable[] means, IReadOnlyList<SeriesDescription> series)
    {
        series = series.FirstLevels();
        if (means.Length != series.Count)
        {
            throw Refusal.Of(
                path,
                $"it holds the modes of {means.Length} variables, and the input has {series.Count}. Give the same {OptionNames.With}.");
        }

        foreach (var (mean, one) in means.Zip(series))
        {
            var (saved, given) = (mean.Attributes.Numbers("corners") ?? [], Corners(one.Grid));
            var units = mean.Attributes.Text("data_units");
            var (levels, ownLevels) = (mean.Attributes.Numbers("levels") ?? [], one.Levels?.Values ?? []);
            var grid = mean.Shape.Skip(levels.Length > 0 ? 1 : 0);
            var (names, ownNames) = (mean.Attributes.Text(LevelCursor.NamesAttribute)?.Split('\n') ?? [], one.Levels?.Names ?? []);
            var difference = levels.Length != ownLevels.Length || !levels.Zip(ownLevels, LevelAxis.AreSame).All(same => same)
                ? $"the levels {List(levels)}, not {List(ownLevels)}"
                : one.Levels is { Axis.Values: null } && names.Length == ownNames.Count && !names.SequenceEqual(ownNames)
                ? $"the levels {Refusal.List(names)}, not {Refusal.List(ownNames)}"
                : !grid.SequenceEqual([one.Grid.Rows, one.Grid.Columns])
                ? $"a grid of {string.Join(" by ", grid)} pixels, not {one.Grid.Rows} by {one.Grid.Columns}"
                : saved.Length == given.Length && given.Length > 0 && !AreClose(saved, given, one.Grid)
                    ? $"a grid from {Span(saved)}, not {Span(given)}"
                : !UnitNames.Agree(units, one.Units)
                    ? $"values in {units}, not {one.Units}"
                : null;
            if (difference is not null)
            {
                throw Refusal.Of(
                    path, $"its modes are for {difference} as in {one.Scenes[0].Path}. Use modes made from the same product and region.");
            }
        }

        static string List(double[] levels) => Refusal.List(levels.Select(level => FormattableString.Invariant($"{level:G7}")));

        static string Span(double[] corners) =>
            FormattableString.Invariant($"({corners[2]:G7}, {corners[0]:G7}) to ({corners[3]:G7}, {corners[1]:G7})");
    }

    private static bool AreClose(double[] saved, double[] given, Grid grid) => Enumerable.Range(0, given.Length).All(corner =>
    {
        var (isX, first) = (corner >= 2, corner & 2);
        var cell = Math.Abs(given[first + 1] - given[first]) / Math.Max(1, (isX ? grid.Columns : grid.Rows) - 1);
        var off = isX && grid.IsGeographic ? Longitudes.Difference(saved[corner], given[corner]) : given[corner] - saved[corner];
        return !(Math.Abs(off) > (0.25 * cell) + (1e-6 * Math.Abs(given[corner])));
    });
}

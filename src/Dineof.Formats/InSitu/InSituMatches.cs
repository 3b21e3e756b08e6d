using Dineof.Formats.Model;
using Dineof.Formats.Tables;
using Dineof.Scenes;
using Dineof.Validation;

namespace Dineof.Formats.InSitu;

/// <summary>Why a row of measurements is not used.</summary>
/// <param name="Key">Its name in result files.</param>
/// <param name="Text">In plain words.</param>
internal sealed record UnusedReason(string Key, string Text)
{
    public static UnusedReason NoTime { get; } = new("no_time", "The date is missing or cannot be read");

    public static UnusedReason NoPlace { get; } = new("no_position", "The position is missing or cannot be read");

    public static UnusedReason NoValue { get; } = new("no_value", "The value is missing or cannot be read");

    public static UnusedReason TooDeep { get; } = new("too_deep", "Too deep");

    public static UnusedReason OutsideGrid { get; } = new("outside_grid", "Outside the grid");

    public static UnusedReason OnLand { get; } = new("on_land", "On a land pixel");

    public static UnusedReason NoScene { get; } = new("no_scene", "No scene is near enough in time");

    public static UnusedReason SceneLeftOut { get; } = new("scene_left_out", "The scene was left out for its cloud");

    public static UnusedReason Impossible { get; } = new("impossible_value", "The value is impossible in its units");

    public static UnusedReason Repeated { get; } = new("repeated", "Another row for that pixel and scene is as near in time, or nearer");
}

/// <summary>A table's measurements matched with the scenes. Every row is either a match-up or counted as unused.</summary>
/// <param name="MatchUps">At most one for each pixel of a scene, so that a buoy that reports hourly weighs no more than a daily one.</param>
/// <param name="Unused">The other rows by reason, each with the line of its first row.</param>
/// <param name="Notes">How the rows were matched and converted, in plain sentences.</param>
internal sealed record InSituMatches(
    IReadOnlyList<MatchUp> MatchUps, IReadOnlyList<(UnusedReason Reason, int Rows, int FirstLine)> Unused, IReadOnlyList<string> Notes)
{
    /// <exception cref="InvalidInputException">The scenes have no dates, the units cannot be reconciled, or no row matches.</exception>
    public static InSituMatches Find(
        InSituTable table, SeriesDescription description, SceneSeries series, Transform transform, IReadOnlySet<int> leftOut, InSituOptions options)
    {
        var times = description.Scenes.Select(scene => scene.Time ?? throw new InvalidInputException(
            $"{table.Path}: the scenes have no dates, so no measurement can be matched with them. Put the date in each file's name."));
        var (scenes, grid) = (new SceneLocator([.. times], !table.HasTimeOfDay, options.Hours), new GridLocator(description.Grid, table.InDegrees));
        var (unused, placed) = (new List<(UnusedReason Reason, int Line)>(), new List<(InSituRow Row, int Scene, int Pixel, double Hours)>());

        UnusedReason? Place(InSituRow row)
        {
            if (row.Time is not { } time || !double.IsFinite(row.Y + row.X) || double.IsNaN(row.Value) || row.Depth > options.Depth)
            {
                return row.Time is null ? UnusedReason.NoTime
                    : !double.IsFinite(row.Y + row.X) ? UnusedReason.NoPlace
                    : double.IsNaN(row.Value) ? UnusedReason.NoValue : UnusedReason.TooDeep;
            }

            if (scenes.Find(time) is not var (scene, hours))
            {
                return UnusedReason.NoScene;
            }

            var pixel = grid.Find(row.Y, row.X);
            var reason = pixel < 0 ? UnusedReason.OutsideGrid
                : !series.Sea[pixel] ? UnusedReason.OnLand
                : leftOut.Contains(scene) ? UnusedReason.SceneLeftOut : null;
            placed.AddRange(reason is null ? [(row, scene, pixel, hours)] : []);
            return reason;
        }

        foreach (var row in table.Rows)
        {
            unused.AddRange(Place(row) is { } reason ? [(reason, row.Line)] : []);
        }

        var (matchUps, notes) = (new Dictionary<(int Scene, int Pixel), MatchUp>(), new List<string>());
        if (placed.Count > 0)
        {
            var typical = Typical(series, [.. placed.Select(each => each.Pixel).Distinct()], [.. placed.Select(each => each.Scene).Distinct()]);
            var conversion = UnitConversion.Choose(table, [.. placed.Select(each => each.Row)], options.Scale, description.Units, typical);
            notes.AddRange($"Column {CsvCell.Show(table.Column.Name)} was compared.", conversion.Note);
            foreach (var (row, scene, pixel, _) in placed.OrderBy(each => each.Hours).ThenBy(each => each.Row.Depth))
            {
                var value = conversion.Convert(row.Value);
                var reason = double.IsNaN(value) || (transform == Transform.Log && value <= 0) ? UnusedReason.Impossible
                    : matchUps.TryAdd((scene, pixel), new(scene, pixel, value, row.Line)) ? null : UnusedReason.Repeated;
                unused.AddRange(reason is null ? [] : [(reason, row.Line)]);
            }
        }

        notes.AddRange(scenes.ScenesAreDays && table.HasTimeOfDay ? ["The scenes are stamped at midnight, so each is taken for its whole day."] : []);
        var counts = unused.GroupBy(each => each.Reason, (reason, rows) => (Reason: reason, Rows: rows.Count(), FirstLine: rows.Min(each => each.Line)))
            .OrderByDescending(count => count.Rows).ThenBy(count => count.FirstLine).ToList();
        return matchUps.Count > 0
            ? new([.. matchUps.Values], counts, notes)
            : throw new InvalidInputException(
                $"{table.Path}: no row matches the scenes. {string.Join(' ', counts.Select(count => $"{count.Reason.Text}: {count.Rows}."))} "
                + "Check its dates and positions, or raise --in-situ-hours.");
    }

    /// <summary>The median of the matched scenes' observations at the matched pixels; of any observations if all those are cloudy.</summary>
    private static double Typical(SceneSeries series, int[] pixels, int[] scenes)
    {
        const int Enough = 100_000;
        var near = scenes.SelectMany(scene => pixels.Select(pixel => series.Scenes[scene][pixel])).Where(float.IsFinite);
        var anywhere = series.Scenes.SelectMany(scene => scene.Where((value, pixel) => series.Sea[pixel] && float.IsFinite(value)));
        var values = (near.Any() ? near : anywhere).Take(Enough).Order().ToList();
        return values.Count > 0 ? values[values.Count / 2] : double.NaN;
    }
}

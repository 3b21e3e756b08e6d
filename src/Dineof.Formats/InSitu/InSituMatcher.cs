using Dineof.Formats.Model;
using Dineof.Formats.Tables;
using Dineof.Scenes;
using Dineof.Validation;

namespace Dineof.Formats.InSitu;

/// <summary>Matches measurements with a series, in time, in space and in units.</summary>
/// <param name="description">The series' times, grid and units.</param>
/// <param name="series">Its observations.</param>
/// <param name="transform">What is fitted.</param>
/// <param name="leftOut">The scenes that take no part.</param>
internal sealed class InSituMatcher(SeriesDescription description, SceneSeries series, Transform transform, IReadOnlySet<int> leftOut)
{
    /// <exception cref="InvalidInputException">The scenes have no dates, the units cannot be reconciled, or no row matches.</exception>
    public InSituMatches Match(InSituTable table, InSituOptions options)
    {
        var times = description.Scenes.Select(scene => scene.Time ?? throw Refusal.Of(
            table.Path,
            "the scenes have no dates, so no measurement can be matched with them. Put the date in each file's name."));
        var scenes = new SceneLocator([.. times], !table.HasTimeOfDay, options.Hours);
        var grid = new GridLocator(description.Grid, table.InDegrees);
        var rows = table.Rows.Select(row => Place(row, scenes, grid, options.Depth)).ToList();
        var placed = rows.FindAll(row => row.Unused is null);
        if (placed.Count == 0)
        {
            throw NoMatch(table, rows);
        }

        var conversion = UnitConversion.Choose(
            table, placed.ConvertAll(each => each.Row), options.Scale, description.Units, Typical(placed));
        var matchUps = new Dictionary<(int Scene, int Pixel), MatchUp>();
        foreach (var each in placed.OrderBy(each => each.Hours).ThenBy(each => each.Row.Depth))
        {
            var value = conversion.Convert(each.Row.Value);
            if (double.IsNaN(value) || (transform == Transform.Log && value <= 0))
            {
                each.Unused = UnusedReason.Impossible;
            }
            else if (!matchUps.TryAdd((each.Scene, each.Pixel), new(each.Scene, each.Pixel, value, each.Row.Line)))
            {
                each.Unused = UnusedReason.Repeated;
            }
        }

        List<string> notes = [$"Column {CsvCell.Show(table.Column.Name)} was compared.", conversion.Note];
        if (scenes.ScenesAreDays && table.HasTimeOfDay)
        {
            notes.Add("The scenes are stamped at midnight, so each is taken for its whole day.");
        }

        return matchUps.Count > 0 ? new([.. matchUps.Values], Count(rows), notes) : throw NoMatch(table, rows);
    }

    private static List<(UnusedReason Reason, int Rows, int FirstLine)> Count(List<Placed> rows) =>
    [
        .. rows.Select(each => each.Unused).OfType<UnusedReason>().CountBy(reason => reason)
            .Select(count => (Reason: count.Key, Rows: count.Value, rows.First(each => each.Unused == count.Key).Row.Line))
            .OrderByDescending(count => count.Rows),
    ];

    private static InvalidInputException NoMatch(InSituTable table, List<Placed> rows)
    {
        var reasons = string.Join(' ', Count(rows).Select(count => $"{count.Reason.Text}: {count.Rows}."));
        return Refusal.Of(
            table.Path, $"no row matches the scenes. {reasons} Check its dates and positions, or raise {OptionNames.InSituHours}.");
    }

    private Placed Place(InSituRow row, SceneLocator scenes, GridLocator grid, double mostDepth)
    {
        var flaw = row.Time is null ? UnusedReason.NoTime
            : !double.IsFinite(row.Y + row.X) ? UnusedReason.NoPlace
            : double.IsNaN(row.Value) ? UnusedReason.NoValue
            : row.Depth > mostDepth ? UnusedReason.TooDeep : null;
        if (flaw is not null || row.Time is not { } time || scenes.Find(time) is not var (scene, hours))
        {
            return new(row) { Unused = flaw ?? UnusedReason.NoScene };
        }

        var pixel = grid.Find(row.Y, row.X);
        return new(row, scene, pixel, hours)
        {
            Unused = pixel < 0 ? UnusedReason.OutsideGrid
                : !series.Sea[pixel] ? UnusedReason.OnLand
                : leftOut.Contains(scene) ? UnusedReason.SceneLeftOut : null,
        };
    }

    /// <summary>The median of the observations at the rows' pixels and scenes; of any observations if all those are cloudy.</summary>
    private double Typical(List<Placed> rows)
    {
        const int Enough = 100_000;
        var pixels = rows.Select(row => row.Pixel).Distinct().ToList();
        var near = rows.Select(row => row.Scene).Distinct().SelectMany(scene => pixels.Select(pixel => series.Scenes[scene][pixel]));
        var anywhere = series.Scenes.SelectMany(scene => scene.Where((_, pixel) => series.Sea[pixel]));
        var values = (near.Any(float.IsFinite) ? near : anywhere).Where(float.IsFinite).Take(Enough).Order().ToList();
        return values.Count > 0 ? values[values.Count / 2] : double.NaN;
    }

    private sealed record Placed(InSituRow Row, int Scene = -1, int Pixel = -1, double Hours = 0)
    {
        public UnusedReason? Unused { get; set; }
    }
}

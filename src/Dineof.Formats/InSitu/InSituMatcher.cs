using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Tables;
using Dineof.Scenes;
using Dineof.Validation;

namespace Dineof.Formats.InSitu;

/// <summary>Matches measurements with a series, in time, in space and in units.</summary>
/// <param name="source">The series' times, grid and units, and the times of its pixels.</param>
/// <param name="series">Its observations.</param>
/// <param name="transform">What is fitted.</param>
/// <param name="leftOut">The scenes that take no part.</param>
internal sealed class InSituMatcher(ISceneSource source, SceneSeries series, Transform transform, IReadOnlySet<int> leftOut)
{
    private readonly SeriesDescription _description = source.Description;

    /// <exception cref="InvalidInputException">The scenes have no dates, the units cannot be reconciled, or no row matches.</exception>
    public InSituMatches Match(InSituTable table, InSituOptions options)
    {
        var times = _description.Scenes.Select(scene => scene.Time ?? throw Refusal.Of(
            table.Path,
            "the scenes have no dates, so no measurement can be matched with them. Put the date in each file's name."));
        var scenes = new SceneLocator([.. times], !table.HasTimeOfDay, options.Hours);
        var grid = new GridLocator(_description.Grid, table.InDegrees);
        var clock = new PixelClock(source, options.OverpassHour);
        var byPixelTime = table.HasTimeOfDay && (clock.HasPixelTimes || options.OverpassHour is not null);
        var nearest = byPixelTime
            ? PixelTimeLocator.Find(Places(table, grid, options), _description.Scenes, clock, scenes, options.Hours)
            : [.. table.Rows.Select(row => row.Time is { } time ? scenes.Find(time) : null)];
        var rows = table.Rows.Zip(nearest, (row, scene) => Place(row, scene, grid, options.Depth, byPixelTime)).ToList();
        var placed = rows.FindAll(row => row.Unused is null);
        if (placed.Count == 0)
        {
            throw NoMatch(table, rows);
        }

        var conversion = UnitConversion.Choose(
            table, placed.ConvertAll(each => each.Row), options.Scale, _description.Units, Typical(placed));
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
        notes.AddRange(TimingNote(table, clock, scenes, options) is { } note ? [note] : []);
        return matchUps.Count > 0 ? new([.. matchUps.Values], Count(rows), notes) : throw NoMatch(table, rows);
    }

    private static string? TimingNote(InSituTable table, PixelClock clock, SceneLocator scenes, InSituOptions options)
    {
        var overpass = $"at {TimeSpan.FromHours(options.OverpassHour ?? 0):hh\\:mm} local solar time";
        return (table.HasTimeOfDay, clock.HasPixelTimes, options.OverpassHour is not null) switch
        {
            (true, true, true) => $"Each pixel is taken at its own time, and one that has none {overpass}.",
            (true, true, false) => "Each pixel is taken at its own time, and one that has none at that of the nearest that has.",
            (true, false, true) => $"Each pixel is taken {overpass}, on its scene's day.",
            (true, false, false) when scenes.ScenesAreDays =>
                "The scenes are stamped at midnight, so each is taken for its whole day. Stating the overpass hour gives closer matches.",
            (false, _, true) => "The measurements have no time of day, so the overpass hour is not used.",
            _ => null,
        };
    }

    /// <summary>Each row's time, pixel and longitude. A row that lacks one has no pixel.</summary>
    private static List<(DateTime, int, double)> Places(InSituTable table, GridLocator grid, InSituOptions options)
    {
        if (options.OverpassHour is not null && !table.InDegrees)
        {
            throw Refusal.Of(table.Path, $"it has no longitudes, which {OptionNames.OverpassHour} needs for the local time. Add them.");
        }

        int PixelOf(InSituRow row) => row.Time is not null && double.IsFinite(row.Y + row.X) ? grid.Find(row.Y, row.X) : -1;
        return [.. table.Rows.Select(row => (row.Time.GetValueOrDefault(), PixelOf(row), row.X))];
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

    private Placed Place(InSituRow row, (int Scene, double Hours)? nearest, GridLocator grid, double mostDepth, bool byPixelTime)
    {
        var flaw = row.Time is null ? UnusedReason.NoTime
            : !double.IsFinite(row.Y + row.X) ? UnusedReason.NoPlace
            : double.IsNaN(row.Value) ? UnusedReason.NoValue
            : row.Depth > mostDepth ? UnusedReason.TooDeep
            : byPixelTime && grid.Find(row.Y, row.X) < 0 ? UnusedReason.OutsideGrid : null;
        if (flaw is not null || nearest is not var (scene, hours))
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

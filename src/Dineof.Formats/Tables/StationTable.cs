using Dineof.Formats.Model;
using Dineof.Formats.Times;
using Dineof.Scenes;

namespace Dineof.Formats.Tables;

/// <summary>One variable at named stations, on shared times.</summary>
/// <param name="Variable">The variable's name.</param>
/// <param name="Stations">The stations' names.</param>
/// <param name="Times">Rising, in UTC.</param>
/// <param name="Values">For each time, one value a station, as it was written; NaN in gaps.</param>
internal sealed record StationTable(string Variable, IReadOnlyList<string> Stations, IReadOnlyList<DateTime> Times, double[][] Values)
{
    /// <summary>The most stations times times, which is some hundreds of stations hourly for decades.</summary>
    public const long MaxValues = 200_000_000;

    public string? Units { get; init; }

    /// <summary>True where the input had a column for each station.</summary>
    public bool IsWide { get; init; }

    /// <summary>In degrees, for the stations that have one.</summary>
    public IReadOnlyDictionary<string, (double Latitude, double Longitude)> Positions { get; init; } =
        new Dictionary<string, (double, double)>();

    public IReadOnlyList<string> Files { get; init; } = [];

    public IReadOnlyList<Remark> Warnings { get; init; } = [];

    /// <summary>The cells of a time column: dates where no time has more to say.</summary>
    public static object[] TimeCells(IReadOnlyList<DateTime> times) => times.All(time => time.TimeOfDay == TimeSpan.Zero)
        ? [.. times.Select(time => (object)DateOnly.FromDateTime(time))]
        : [.. times.Cast<object>()];

    /// <summary>The stations as a grid of one row.</summary>
    public SceneSeries ToSeries() =>
        new(
            1, Stations.Count, [.. Values.Select(row => Array.ConvertAll(row, value => (float)value))],
            [.. Times.Select(DateText.ToDays)]);

    /// <summary>Each station's position, or null.</summary>
    public (double Latitude, double Longitude)?[] PositionsInOrder() =>
        [.. Stations.Select(name => Positions.TryGetValue(name, out var position) ? position : default((double, double)?))];

    /// <summary>Some thousands of the values, from all stations and times alike.</summary>
    public float[] Sample()
    {
        const int Size = 20_000;
        var stride = (Times.Count * Stations.Count / Size) + 1;
        return
        [
            .. Values.SelectMany((row, time) => row.Where((value, station) => (time + station) % stride == 0 && double.IsFinite(value)))
                .Select(value => (float)value),
        ];
    }

    /// <summary>The description of <see cref="ToSeries"/>.</summary>
    public SeriesDescription Describe() => new()
    {
        Format = SourceFormat.Table,
        Variable = Variable,
        Attributes = Attributes.Empty.With("units", Units),
        GlobalAttributes = Attributes.Empty,
        Grid = new(new("row", 1, null, Attributes.Empty), new("station", Stations.Count, null, Attributes.Empty)),
        Time = new("time", Attributes.Empty.With("units", "days since 1970-01-01 00:00:00").With("calendar", "proleptic_gregorian")),
        Scenes = [.. Times.Select(time => new SceneInfo(Files[0], time, DateText.ToDays(time), DateText.ToDays(time)))],
        Warnings = Warnings,
    };

    /// <summary>The table on other stations and times, with gaps wherever it has no value.</summary>
    public StationTable On(IReadOnlyList<string> stations, IReadOnlyList<DateTime> times)
    {
        var (rows, columns) = (Times.Zip(Values).ToDictionary(), Stations.Index().ToDictionary(each => each.Item, each => each.Index));
        double[] Row(double[]? own) =>
            [.. stations.Select(name => own is not null && columns.TryGetValue(name, out var at) ? own[at] : double.NaN)];
        return this with { Stations = stations, Times = times, Values = [.. times.Select(time => Row(rows.GetValueOrDefault(time)))] };
    }

    /// <summary>
    /// Regular times with the steps put in for which no station has a row. Irregular times stay as they are, and so do those that would
    /// more than double, as the holes are then no accident.
    /// </summary>
    public static IReadOnlyList<DateTime> Completed(IReadOnlyList<DateTime> times)
    {
        if (times.Count < 3)
        {
            return times;
        }

        var inMonths = times.All(time => time.Day == times[0].Day && time.Day <= 28 && time.TimeOfDay == times[0].TimeOfDay);
        long[] places = [.. times.Select(time => inMonths ? (12L * time.Year) + time.Month : time.Ticks)];
        var step = places.Zip(places.Skip(1), (first, second) => second - first).Min();
        var count = ((places[^1] - places[0]) / step) + 1;
        return count > 2 * times.Count || places.Any(place => (place - places[0]) % step != 0)
            ? times
            : [.. Enumerable.Range(0, (int)count).Select(i => inMonths ? times[0].AddMonths(i * (int)step) : times[0].AddTicks(i * step))];
    }
}

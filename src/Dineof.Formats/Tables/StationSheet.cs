namespace Dineof.Formats.Tables;

/// <summary>One file of station data, with the part that each column plays.</summary>
internal sealed class StationSheet
{
    private static readonly string[] StationNames =
    [
        "station", "station id", "stn id", "stn", "station code", "station name", "site", "site id", "site code", "site name",
        "buoy", "buoy id", "platform", "platform id", "platform code", "wmo id", "wmo", "gauge", "sensor", "location",
        "estación", "estacion",
    ];

    /// <summary>These may as well number the rows, so they name stations only where their values repeat.</summary>
    private static readonly string[] VagueNames = ["id", "name", "code", "group"];

    private readonly StationOptions _options;
    private readonly CsvTimes _times;

    public StationSheet(string path, StationOptions options)
    {
        _options = options;
        Table = CsvTable.Read(path);
        _times = Table.Times(options.DateOrder);
        Span = (_times.Values.Min(), _times.Values.Max());
        var others = Table.Columns.Except(_times.Columns).Where(column => column.Header.Length > 0).ToList();
        Stations = options.StationColumn is { } named
            ? Table.Find(named) ?? throw NoColumn(named, others)
            : Table.Find(StationNames) ?? others.Find(column => VagueNames.Contains(column.Key) && Repeats(column)) ?? SoleLabel(others);
        others.RemoveAll(column => column == Stations);
        Values = options.Variable is { } variable ? [Table.Find(variable) ?? throw NoColumn(variable, others)]
            : FilledTable.ValuesAmong(others) is { } filled ? [filled]
            : [.. others.Where(column => column.IsNumeric && !CsvTimes.IsCalendarKey(column.Key))];
        if (options.Variable is null && Values.Where(column => !IsFixedAtStations(column)).ToList() is [_, ..] varying)
        {
            Values = varying;
        }

        Unused = [.. others.Except(Values)];
        if (Values.Count == 0)
        {
            throw Refusal.Of(path, "no column beside the times holds numbers. Check the file.");
        }
    }

    public CsvTable Table { get; }

    /// <summary>The column that names each row's station, if there is one.</summary>
    public CsvColumn? Stations { get; }

    /// <summary>The column that was asked for, else all that could hold values.</summary>
    public IReadOnlyList<CsvColumn> Values { get; }

    public IReadOnlyList<CsvColumn> Unused { get; }

    public (DateTime? First, DateTime? Last) Span { get; }

    /// <summary>The station that a row names, or else the one given.</summary>
    public string StationAt(int row, string station) => WithPlainSpaces(Stations?[row] ?? station);

    /// <summary>A column's values within the chosen times. They belong to <paramref name="station"/> unless the rows name theirs.</summary>
    public IEnumerable<StationReading> Read(CsvColumn column, string station)
    {
        foreach (var (row, number) in column.Numbers().Index())
        {
            var (line, name) = (Table.Line(row), StationAt(row, station));
            if (double.IsNaN(number) && !column.IsMissing(row))
            {
                throw Table.Error(
                    line, $"{CsvCell.Show(column[row])} in column '{column.Name}' is not a number. Correct it, or leave it empty.");
            }

            if (_times.Values[row] is not { } time || name.Length == 0)
            {
                if (double.IsNaN(number))
                {
                    continue;
                }

                var date = CsvCell.Show(string.Join(' ', _times.Columns.Select(part => part[row])));
                throw Table.Error(
                    line, name.Length == 0 ? "the station has no name. Give it one." : $"{date} is not a date. Correct or remove the row.");
            }

            if (!(time < _options.From || time > _options.To))
            {
                yield return new(name, time, _options.MissingValues.Contains(number) ? double.NaN : number, Table.Path, line);
            }
        }
    }

    /// <summary>
    /// Spreadsheets and web pages put in unbreakable, wide, double and invisible spaces, which nobody means as part of a name.
    /// </summary>
    private static string WithPlainSpaces(string name) =>
        string.Join(
            ' ', name.Replace("\u200B", "", StringComparison.Ordinal).Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    private static bool Repeats(CsvColumn column) => column.Present.Distinct().Count() < column.Present.Count();

    /// <summary>Where times repeat, a lone column of text is what tells the rows apart.</summary>
    private CsvColumn? SoleLabel(List<CsvColumn> columns) =>
        _times.Values.Distinct().Count() <= 0.75 * Table.Count
            && columns.FindAll(column => !column.IsNumeric && Repeats(column)) is [var sole]
            ? sole
            : null;

    /// <summary>True for a position or a depth that each row repeats. In a wide table a constant column may as well be a station.</summary>
    private bool IsFixedAtStations(CsvColumn column) => Stations is { } stations
        ? Enumerable.Range(0, Table.Count).GroupBy(row => stations[row])
            .All(rows => rows.Select(row => column[row]).Distinct().Count() == 1)
        : column.Key is "lat" or "latitude" or "lon" or "longitude" or "depth" or "altitude" && column.Present.Distinct().Count() == 1;

    private InvalidInputException NoColumn(string name, List<CsvColumn> choices) =>
        new(
            $"{Table.Path} has no column '{name}'. "
                + $"Beside its times it has: {string.Join(", ", choices.Take(30).Select(column => column.Name))}.");
}

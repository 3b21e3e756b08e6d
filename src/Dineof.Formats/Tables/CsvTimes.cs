using System.Text.RegularExpressions;
using Dineof.Formats.Products;

namespace Dineof.Formats.Tables;

/// <summary>The times of a table's rows.</summary>
/// <param name="Values">Each row's time in UTC; null where it is missing or no date.</param>
/// <param name="Columns">The columns that they were read from.</param>
/// <param name="HasTimeOfDay">False where the table gives days only, which are then read as midnight.</param>
internal sealed partial record CsvTimes(DateTime?[] Values, IReadOnlyList<CsvColumn> Columns, bool HasTimeOfDay)
{
    private static readonly string[] Moments = ["datetime", "timestamp", "date", "time", "datum", "fecha", "zeit", "heure", "hora", "day"];

    private static readonly string[][] Parts =
    [
        ["year", "yyyy", "yy", "yr"], ["month", "mo", "mon", "mm"], ["day", "dd", "dy"], ["hour", "hh", "hr"],
        ["minute", "min", "mn", "mm"], ["second", "sec", "ss"],
    ];

    /// <summary>The column whose header names another zone than UTC, if the times have no offsets and so were read as UTC.</summary>
    public CsvColumn? Local { get; private init; }

    public static bool IsTimeKey(string key) => Moments.Contains(Bare(key)) || Parts[0].Contains(key);

    /// <summary>True for a column that tells the time again, such as a year or a day of the year beside the date.</summary>
    public static bool IsCalendarKey(string key) =>
        IsTimeKey(key) || Parts.Any(part => part.Contains(key))
            || key is "days" or "doy" or "dayofyear" or "dayfraction" or "decimalyear" or "mjd";

    public static CsvTimes Read(CsvTable table, DateOrder order)
    {
        var named = table.Columns.Where(column => Moments.Contains(Bare(column.Key)))
            .OrderBy(column => (!IsUtc(column), Array.IndexOf(Moments, Bare(column.Key)))).ToList();
        var dated = named.Concat(table.Columns).Distinct().Where(column => Mostly(column, CsvDates.IsDate)).ToList();
        var date = dated.Find(column => named.Contains(column) && Mostly(column, cell => cell.Contains(':'))) ?? dated.FirstOrDefault()
            ?? named.Find(column => Mostly(column, cell => cell.Length is 8 or 12 or 14 && cell.All(char.IsAsciiDigit)));
        var (columns, cells) = date is null ? FromParts(table, named) : ([date], [.. Rows(table).Select(row => date[row])]);
        if (!cells.Any(cell => cell.Contains(':')) && named.Concat(table.Columns).FirstOrDefault(IsClock) is { } clock)
        {
            columns.Add(clock);
            cells = [.. cells.Select((cell, row) => clock.IsMissing(row) ? "" : $"{cell} {clock[row]}")];
        }

        var values = CsvDates.Read(table, cells, order);
        return values.Any(value => value is not null)
            ? new(values, columns, cells.Any(cell => cell.Contains(':')) || values.Any(value => value?.TimeOfDay > TimeSpan.Zero))
            {
                Local = cells.Any(EndsInOffset().IsMatch) ? null : columns.Find(IsLocal),
            }
            : throw NoDate(table, columns[0], cells[0]);
    }

    private static (List<CsvColumn> Columns, string[] Cells) FromParts(CsvTable table, List<CsvColumn> named)
    {
        // Each part takes the first free column of its name, as MM is the month before DD, and the minute after hh.
        var columns = new List<CsvColumn>();
        foreach (var part in Parts)
        {
            if (table.Columns.Except(columns).FirstOrDefault(column => part.Contains(column.Key)) is not { } found)
            {
                break;
            }

            columns.Add(found);
        }

        if (columns.Count == 0 || (columns.Count < 3 && table.Columns.Except(columns).Any(column => IsCalendarKey(column.Key))))
        {
            throw named.Count > 0 ? NoDate(table, named[0], named[0][0]) : Refusal.Of(
                table.Path,
                "no column holds dates. Add one called date or time, written as 2024-01-31 or 2024-01-31T12:00Z.");
        }

        string Part(int part, int row) => part < columns.Count ? columns[part][row] : part < 3 ? "1" : "0";
        string Clock(int row) => columns.Count > 3 ? $" {Part(3, row)}:{Part(4, row)}:{Part(5, row)}" : "";
        string Date(int row) => Part(0, row).Length == 4 ? $"{Part(0, row)}-{Part(1, row)}-{Part(2, row)}{Clock(row)}" : Part(0, row);
        return (columns, [.. Rows(table).Select(Date)]);
    }

    private static InvalidInputException NoDate(CsvTable table, CsvColumn column, string cell) => table.Error(
        table.Line(0),
        $"{CsvCell.Show(cell)} in column '{column.Name}' is not a date"
            + (CsvNumbers.IsNumber(cell) ? ": a bare number, such as a spreadsheet's serial date, could count from any day" : "")
            + ". Write the dates as 2024-01-31 or 2024-01-31T12:00Z.");

    private static IEnumerable<int> Rows(CsvTable table) => Enumerable.Range(0, table.Count);

    private static bool Mostly(CsvColumn column, Func<string, bool> holds) =>
        column.Present.Take(200).Sum(cell => holds(cell) ? 1 : -1) >= 0 && column.Present.Any();

    private static bool IsClock(CsvColumn column) =>
        (column.Key.Contains("time") || IsCalendarKey(column.Key) || column.Key is "utc" or "gmt") && Mostly(column, Clock().IsMatch);

    private static bool IsUtc(CsvColumn column) =>
        VariableNames.Key(column.Header) is var key && (key.Contains("utc") || key.Contains("gmt"));

    private static string Bare(string key) => key.Replace("utc", "").Replace("gmt", "").Replace("local", "");

    [GeneratedRegex("^[0-9]{1,2}:[0-9]{2}")]
    private static partial Regex Clock();

    private static bool IsLocal(CsvColumn column) => LocalZone().IsMatch($"{column.Header} {column.Units}");

    [GeneratedRegex(@":[0-9.]+ ?(Z|UTC|[-+][0-9]{2}(:?[0-9]{2})?)$")]
    private static partial Regex EndsInOffset();

    [GeneratedRegex(@"(?i:local)|\b([A-Z]{1,2}[SD]T|[CEW]ET)\b|(UTC|GMT) ?[-+]0?[1-9]")]
    private static partial Regex LocalZone();
}

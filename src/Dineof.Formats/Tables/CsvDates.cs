using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Formats.Model;

namespace Dineof.Formats.Tables;

/// <summary>Reads dates, with or without a time of day and a zone. A time without a zone is UTC.</summary>
internal static partial class CsvDates
{
    private const DateTimeStyles Styles =
        DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;

    private static readonly string[] CompactForms =
        ["yyyyMMdd", "yyyyMMddHHmm", "yyyyMMddHHmmss", "yyyyMMdd'T'HHmmssK", "yyyyMMdd'T'HHmmK"];

    /// <summary>True for what can only be a date, whichever way it is read; so not for a bare number such as 20240131.</summary>
    public static bool IsDate(string cell) =>
        !cell.All(char.IsAsciiDigit) && (Parse(cell, DateOrder.Dmy) ?? Parse(cell, DateOrder.Mdy)) is not null;

    /// <summary>Each row's time; null where the cell is no date.</summary>
    public static DateTime?[] Read(CsvTable table, string[] cells, DateOrder order)
    {
        var chosen = order == DateOrder.Auto ? Infer(table, cells) : order;
        return [.. cells.Select(cell => Parse(cell, chosen))];
    }

    private static DateOrder Infer(CsvTable table, string[] cells)
    {
        Remark remedy = $"Give {OptionNames.DateOrder} dmy or mdy, or write the dates as 2024-01-31.";
        int dayFirst = -1, monthFirst = -1, either = -1;
        for (var row = cells.Length - 1; row >= 0; row--)
        {
            if (YearLast().Match(cells[row]) is not { Success: true } match)
            {
                continue;
            }

            if (match.Groups["year"].Length == 2)
            {
                throw table.Error(
                    table.Line(row), $"the date {CsvCell.Show(cells[row])} is ambiguous, as its year has two digits. {remedy}");
            }

            var (dmy, mdy) = (Parse(cells[row], DateOrder.Dmy), Parse(cells[row], DateOrder.Mdy));
            dayFirst = dmy is not null && mdy is null ? row : dayFirst;
            monthFirst = mdy is not null && dmy is null ? row : monthFirst;

            // No country writes the month first with points.
            either = dmy is not null && mdy is not null && dmy != mdy && match.Groups["mark"].Value != "." ? row : either;
        }

        return (dayFirst, monthFirst, either) switch
        {
            ( >= 0, >= 0, _) =>
                throw table.Error(table.Line(monthFirst), $"the date {CsvCell.Show(cells[monthFirst])} has the month first, but "
                + $"{CsvCell.Show(cells[dayFirst])} on line {table.Line(dayFirst)} has the day first. Write the dates as 2024-01-31."),
            ( < 0, < 0, >= 0) => throw table.Error(
                table.Line(either), $"the date {CsvCell.Show(cells[either])} is ambiguous: the day or the month may come first. {remedy}"),
            (_, >= 0, _) => DateOrder.Mdy,
            _ => DateOrder.Dmy,
        };
    }

    private static DateTime? Parse(string cell, DateOrder order)
    {
        var text = cell.EndsWith("UTC", StringComparison.OrdinalIgnoreCase) ? cell[..^3].TrimEnd() : cell;
        if (YearLast().Match(text) is { Success: true } match)
        {
            var (first, second) = (match.Groups["first"].Value, match.Groups["second"].Value);
            var (day, month) = order == DateOrder.Mdy ? (second, first) : (first, second);
            var year = CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(
                int.Parse(match.Groups["year"].ValueSpan, CultureInfo.InvariantCulture));
            text = $"{year:0000}-{month}-{day}{text[match.Length..]}";
        }
        else if (Compact().Match(text) is { Success: true } compact)
        {
            text = $"{text[..4]}-{text[4..6]}-{text[6..8]}{text[compact.Length..]}";
        }
        else if (!YearFirst().IsMatch(text) && !NamedMonth().IsMatch(text))
        {
            // The general parser would take 12.5 or 12:30 for a moment of this year.
            return DateTime.TryParseExact(text, CompactForms, CultureInfo.InvariantCulture, Styles, out var exact) ? exact : null;
        }

        return DateTime.TryParse(text, CultureInfo.InvariantCulture, Styles, out var time) ? time : null;
    }

    [GeneratedRegex(@"^(?<first>[0-9]{1,2})(?<mark>[-/.])(?<second>[0-9]{1,2})\k<mark>(?<year>[0-9]{4}|[0-9]{2})(?=$|[ T,])")]
    private static partial Regex YearLast();

    [GeneratedRegex(@"^[0-9]{4}([-/.][0-9]{1,2}[-/.][0-9]{1,2}($|[ T,Z])|[-/][0-9]{2}$)")]
    private static partial Regex YearFirst();

    [GeneratedRegex("^[0-9]{8}(?=[ T][0-9]{1,2}:)")]
    private static partial Regex Compact();

    [GeneratedRegex(@"^(\p{L}{3,9},? )?([0-9]{1,2}[-/ ]\p{L}{3,9}\.?[-/ ][0-9]{2,4}"
        + @"|\p{L}{3,9}\.?[- ]([0-9]{1,2},?[- ])?[0-9]{4}|[0-9]{4}[- ]\p{L}{3,9}[- ][0-9])")]
    private static partial Regex NamedMonth();
}

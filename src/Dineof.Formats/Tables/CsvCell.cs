using System.Collections.Frozen;

namespace Dineof.Formats.Tables;

/// <summary>What a cell's text is, taken alone.</summary>
internal static class CsvCell
{
    private static readonly FrozenSet<string> MissingWords = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "", "na", "n/a", "n.a.", "nan", "-nan", "nat", "null", "none", "missing", "nodata", "mm", "nd", "-", "--", "---", "—", "?", ".",
        "inf", "-inf", "+inf", "infinity", "-infinity", "#n/a", "#nv", "#div/0!", "#value!", "#num!", "#ref!", "#name?", "#null!");

    public static bool IsMissing(string cell) => MissingWords.Contains(cell);

    public static bool IsValue(string cell) => CsvNumbers.IsNumber(cell) || CsvDates.IsDate(cell);

    /// <summary>A cell as a message quotes it: on one line, and not too long.</summary>
    public static string Show(string cell) =>
        $"'{string.Concat(cell.Take(60).Select(letter => char.IsControl(letter) ? ' ' : letter))}{(cell.Length > 60 ? "..." : "")}'";
}

using System.Text.RegularExpressions;
using Dineof.Formats.Products;

namespace Dineof.Formats.Tables;

/// <summary>One column of a <see cref="CsvTable"/>.</summary>
internal sealed partial class CsvColumn
{
    private readonly CsvTable _table;

    public CsvColumn(CsvTable table, int index, string header, string? unitsBelow)
    {
        _table = table;
        Index = index;
        Header = header;
        (Name, var units) = Split(header);
        Key = VariableNames.Key(Name);
        Units = units ?? (unitsBelow?.Trim('#', '(', ')', '[', ']', ' ') is { Length: > 0 } below && below != "-" ? below : null);
    }

    public int Index { get; }

    /// <summary>The heading as it was written.</summary>
    public string Header { get; }

    /// <summary>The heading without its units.</summary>
    public string Name { get; }

    /// <summary>The name's letters and digits in lower case, for comparing spellings.</summary>
    public string Key { get; }

    /// <summary>What stands in brackets at the end of the heading, or in a row of units below it.</summary>
    public string? Units { get; }

    /// <summary>The cells that are not missing.</summary>
    public IEnumerable<string> Present => Enumerable.Range(0, _table.Count).Where(row => !IsMissing(row)).Select(row => this[row]);

    /// <summary>True where at least half of the cells that are present are numbers, and so the rest are slips.</summary>
    public bool IsNumeric => Present.Any() && Present.Sum(cell => CsvNumbers.IsNumber(cell) ? 1 : -1) >= 0;

    /// <summary>A cell, trimmed and without its quotes.</summary>
    public string this[int row] => _table.Cell(row, Index);

    public static (string Name, string? Units) Split(string header) =>
        NameAndUnits().Match(header) is { Success: true } match ? (match.Groups[1].Value, match.Groups[2].Value.Trim()) : (header, null);

    /// <summary>True for an empty cell, or one that says NA, NaN, #N/A or the like.</summary>
    public bool IsMissing(int row) => CsvCell.IsMissing(this[row]);

    /// <summary>Each row's number; NaN where the cell is missing or is no number, which <see cref="IsMissing"/> tells apart.</summary>
    /// <exception cref="InvalidInputException">Nothing shows whether a mark, as in 1,234, is a decimal mark.</exception>
    public double[] Numbers() => CsvNumbers.Read(_table, this);

    [GeneratedRegex(@"^(.*\S)\s*[(\[]([^()\[\]]+)[)\]]$", RegexOptions.NonBacktracking)]
    private static partial Regex NameAndUnits();
}

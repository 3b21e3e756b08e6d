using System.Globalization;
using System.Text.RegularExpressions;

namespace Dineof.Formats.Tables;

/// <summary>Reads numbers with either decimal mark, and with or without marks between thousands.</summary>
internal static partial class CsvNumbers
{
    public static bool IsNumber(string cell) =>
        !double.IsNaN(Parse(cell, DecimalMarks.Point)) || !double.IsNaN(Parse(cell, DecimalMarks.Comma));

    /// <summary>The decimal mark under which alone the cell is a number. 12 and 1,234 show none.</summary>
    public static DecimalMarks MarkOf(string cell) =>
        (double.IsNaN(Parse(cell, DecimalMarks.Point)), double.IsNaN(Parse(cell, DecimalMarks.Comma))) switch
        {
            (false, true) => DecimalMarks.Point,
            (true, false) => DecimalMarks.Comma,
            _ => DecimalMarks.None,
        };

    public static double[] Read(CsvTable table, CsvColumn column)
    {
        var values = new double[table.Count];
        var marks = DecimalMarks.None;
        var doubtful = new List<int>();
        for (var row = 0; row < values.Length; row++)
        {
            var (point, comma) = (Parse(column[row], DecimalMarks.Point), Parse(column[row], DecimalMarks.Comma));
            values[row] = double.IsNaN(point) ? comma : point;
            if (double.IsNaN(point) != double.IsNaN(comma))
            {
                marks |= double.IsNaN(point) ? DecimalMarks.Comma : DecimalMarks.Point;
            }
            else if (!point.Equals(comma))
            {
                doubtful.Add(row);
            }
        }

        foreach (var row in doubtful)
        {
            var mark = marks == DecimalMarks.None ? Assume(table, column[row]) : marks;
            values[row] = mark is DecimalMarks.Point or DecimalMarks.Comma
                ? Parse(column[row], mark)
                : throw table.Error(table.Line(row), $"{CsvCell.Show(column[row])} in column '{column.Name}' is ambiguous, as its mark may "
                    + "stand before decimals or thousands. Write the numbers with a decimal point, and nothing between thousands.");
        }

        return values;
    }

    /// <summary>
    /// Where its column is silent, a cell's mark is decimal if the rest of the table agrees. Thousands are never assumed.
    /// </summary>
    private static DecimalMarks Assume(CsvTable table, string cell) => cell.Contains('.') switch
    {
        true when table.Separator == ',' || !table.Marks.HasFlag(DecimalMarks.Comma) => DecimalMarks.Point,
        false when table.Marks == DecimalMarks.Comma || (table.Marks == DecimalMarks.None && table.Separator == ';') => DecimalMarks.Comma,
        _ => DecimalMarks.None,
    };

    private static double Parse(string cell, DecimalMarks mark)
    {
        var (decimals, thousands) = mark == DecimalMarks.Point ? ('.', ',') : (',', '.');
        var text = cell.Replace('−', '-');
        if (text.AsSpan().ContainsAny([thousands, ' ', '\u00A0', '\u202F', '\'']))
        {
            if (Grouped().Match(text) is not { Success: true } match || match.Groups["group"].ValueSpan[0] == decimals
                || match.Groups["mark"].ValueSpan.Contains(thousands))
            {
                return double.NaN;
            }

            text = text.Replace(match.Groups["group"].Value, "");
        }

        return double.TryParse(text.Replace(decimals, '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? value
            : double.NaN;
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<group>[.,' \u00A0\u202F])[0-9]{3}(\k<group>[0-9]{3})*((?<mark>[.,])[0-9]*)?$")]
    private static partial Regex Grouped();
}

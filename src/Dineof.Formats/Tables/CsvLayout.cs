using System.Text.RegularExpressions;
using Dineof.Formats.Products;

namespace Dineof.Formats.Tables;

/// <summary>Where the table lies in a file's text.</summary>
/// <param name="Separator">What stands between cells; a tab stands for runs of spaces too.</param>
/// <param name="Header">The row of column names.</param>
/// <param name="Body">All rows below it.</param>
internal sealed partial record CsvLayout(char Separator, CsvRecord Header, List<CsvRecord> Body)
{
    private const int SampleRows = 500;

    /// <summary>The comma comes last, as it also turns up in numbers and names.</summary>
    private const string Separators = "\t;|,";

    public static CsvLayout? Find(string text) => Find(text, Separators) ?? Find(Spaces().Replace(Indents().Replace(text, ""), "\t"), "\t");

    private static CsvLayout? Find(string text, string separators)
    {
        var best = separators.Select(separator => Locate(separator, CsvRecord.Split(text, separator, SampleRows)))
            .OfType<CsvLayout>()
            .MaxBy(layout => (NamesTime(layout.Header), layout.Header.Cells.Length));
        if (best is null)
        {
            return null;
        }

        var body = CsvRecord.Split(text, best.Separator, int.MaxValue).Where(record => record.Line > best.Header.Line);
        var names = best.Header.Cells.Select((cell, column) => column == 0 ? cell.TrimStart('#', ' ') : cell);
        return new(best.Separator, best.Header with { Cells = [.. names] }, [.. body]);
    }

    /// <summary>
    /// The header holds no date. It is the fullest row that names a time column; failing that, the fullest above the first dated row.
    /// Titles, export details and group names have fewer cells, and a row of units comes later.
    /// </summary>
    private static CsvLayout? Locate(char separator, List<CsvRecord> sample)
    {
        if (sample.Count == 0)
        {
            return null;
        }

        var width = sample.Skip(sample.Count / 2).CountBy(record => record.Fields).MaxBy(count => (count.Value, count.Key)).Key;
        var candidates = sample.Where(record => record.Cells.Length > 1 && !record.HasDate).ToList();
        var firstDated = sample.Find(record => record.Cells.Length >= width && record.HasDate)?.Line ?? int.MaxValue;
        var header = candidates.Where(NamesTime).MaxBy(Names)
            ?? candidates.Where(record => record.Line < firstDated && !record.Cells.All(CsvNumbers.IsNumber)).MaxBy(Names);
        return width > 1 && header is not null ? new(separator, header, []) : null;
    }

    private static int Names(CsvRecord record) => record.Cells.Where(cell => cell.Length > 0).Distinct().Count();

    private static bool NamesTime(CsvRecord record) =>
        record.Cells.Any(cell => CsvTimes.IsTimeKey(VariableNames.Key(CsvColumn.Split(cell).Name)));

    [GeneratedRegex("[ \t]+")]
    private static partial Regex Spaces();

    [GeneratedRegex("^#?[ \t]+", RegexOptions.Multiline)]
    private static partial Regex Indents();
}

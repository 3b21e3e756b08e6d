using nietras.SeparatedValues;

namespace Dineof.Formats.Tables;

/// <summary>One row of the file that is not blank.</summary>
/// <param name="Line">The line on which it starts, from 1.</param>
/// <param name="Cells">Its cells up to the last that is not empty.</param>
/// <param name="Fields">The number of its cells, the empty ones too.</param>
internal sealed record CsvRecord(int Line, string[] Cells, int Fields)
{
    public bool HasDate => Cells.Any(CsvDates.IsDate);

    public bool IsComment => Cells[0].StartsWith('#') && !CsvCell.IsMissing(Cells[0]) && !HasDateAfterFirstCell;

    /// <summary>A station may be called #3.</summary>
    private bool HasDateAfterFirstCell => Cells.Skip(1).Any(CsvDates.IsDate);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>Splits the text into at most <paramref name="most"/> records.</summary>
    public static List<CsvRecord> Split(string text, char separator, int most) =>
        TrySplit(text, separator, most, quotes: true) ?? TrySplit(text, separator, most, quotes: false) ?? [];

    /// <summary>Null where a stray quote, such as the seconds of an angle, would swallow separators or lines.</summary>
    private static List<CsvRecord>? TrySplit(string text, char separator, int most, bool quotes)
    {
        var options = new Sep(separator).Reader() with { HasHeader = false, DisableColCountCheck = true, DisableQuotesParsing = !quotes };
        var records = new List<CsvRecord>();
        try
        {
            using var reader = options.FromText(text);
            for (var line = 1; records.Count < most && reader.MoveNext(); line += 1 + reader.Current.Span.Count('\n'))
            {
                var row = reader.Current;
                var cells = new string[row.ColCount];
                for (var column = 0; column < cells.Length; column++)
                {
                    var cell = row[column].Span.Trim();
                    var quoted = cell is ['"', .., '"'];
                    if (!quoted && cell.ContainsAny(separator, '\n'))
                    {
                        return null;
                    }

                    cells[column] = quoted ? cell[1..^1].Trim().ToString().Replace("\"\"", "\"") : cell.ToString();
                }

                var used = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
                if (used > 0 && !cells[0].StartsWith("```", StringComparison.Ordinal))
                {
                    records.Add(new(line, used == cells.Length ? cells : cells[..used], cells.Length));
                }
            }
        }
        catch (Exception error) when (error is NotSupportedException or InvalidDataException)
        {
            // Sep refuses a row of many megabytes, which is an unclosed quote or no table at all.
            return null;
        }

        return records;
    }
}

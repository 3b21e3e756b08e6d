using System.Globalization;
using System.Text;
using nietras.SeparatedValues;

namespace Dineof.Formats.Tables;

/// <summary>Writes plain CSV: UTF-8, commas, decimal points and ISO 8601 times.</summary>
internal static class CsvOutput
{
    /// <summary>
    /// Writes the table. A cell is text, a number, a bool, a <see cref="DateOnly"/> or a UTC time; null and NaN are left empty.
    /// </summary>
    public static void Write(string path, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows)
    {
        using var text = new StreamWriter(path, append: false, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) { NewLine = "\n" };
        using var writer = (new Sep(',').Writer() with { WriteHeader = false, Escape = true }).To(text);
        foreach (var cells in rows.Prepend(header))
        {
            using var row = writer.NewRow();
            foreach (var (column, cell) in cells.Index())
            {
                row[column].Set(Format(cell));
            }
        }
    }

    private static string Format(object? cell) => cell switch
    {
        null or double.NaN or float.NaN => "",

        // A spreadsheet would run such text as a formula.
        string text => text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text,
        bool flag => flag ? "1" : "0",
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        DateTime time => time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture),
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        _ => throw new ArgumentException($"A cell cannot be a {cell.GetType().Name}.", nameof(cell)),
    };
}

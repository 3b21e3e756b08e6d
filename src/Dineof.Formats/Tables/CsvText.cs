using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Tables;

/// <summary>Turns a table's bytes into text.</summary>
internal static class CsvText
{
    /// <summary>The text must fit in one string, and its cells take some ten times as much.</summary>
    private const long MaxBytes = 500_000_000;

    public static string Read(string path)
    {
        var text = AllText(path);
        var start = text.AsSpan(0, Math.Min(500, text.Length));

        // No table has these control characters. The signatures of zip, gzip and Excel do, and so does misread Greek or Cyrillic.
        if (start.ContainsAnyInRange('\x01', '\x08') || start.ContainsAny('\x11', '\x1F'))
        {
            throw Refusal.OfUnreadable(
                path, "it is a workbook, an archive, or UTF-16 with no byte-order mark. Unpack it, or save it as CSV in UTF-8.");
        }

        if (start.TrimStart() is ['<', ..] && start.Contains("<html", StringComparison.OrdinalIgnoreCase))
        {
            throw Refusal.OfUnreadable(path, "it is a web page, not a table. Download it again.");
        }

        // Fixed-width exports pad with NULs, and files joined end to end keep their byte-order marks.
        text = text.Replace("\0", "").Replace("\uFEFF", "").Replace("\r\n", "\n").Replace('\r', '\n');
        if (text.IndexOf(StoredText.Unreadable) is >= 0 and var place)
        {
            var line = text.AsSpan(0, place).Count('\n') + 1;
            throw Refusal.OfUnreadable(path, $"line {line} has a letter that is not in the UTF-8 encoding. Save it as CSV in UTF-8.");
        }

        return text;
    }

    private static string AllText(string path)
    {
        try
        {
            return (Place.FactsOf(path)?.Length ?? 0) <= MaxBytes
                ? Place.ReadText(path)
                : throw Refusal.Of(path, $"it is over the limit of {MaxBytes / 1_000_000} MB for a table. Split it by station.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw FileRefusal.Unreadable(path, error);
        }
    }
}

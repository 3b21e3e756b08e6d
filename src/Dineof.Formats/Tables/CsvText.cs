using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Tables;

/// <summary>Turns a table's bytes into text.</summary>
internal static class CsvText
{
    /// <summary>The text must fit in one string, and its cells take some ten times as much.</summary>
    private const long MaxBytes = 500_000_000;

    public static string Read(string path, List<Remark> warnings)
    {
        var text = StoredText.OfFile(Bytes(path), out var isGuessed);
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

        // Numbers and dates are the same in every code page, so only names can suffer.
        if (isGuessed || text.Contains('\uFFFD'))
        {
            var doubt = isGuessed ? "is not UTF-8, and was read as Windows-1252" : "has letters that cannot be read";
            warnings.Add($"{path} {doubt}. If names look wrong, save it in the UTF-8 encoding.");
        }

        // Fixed-width exports pad with NULs, and files joined end to end keep their byte-order marks.
        return text.Replace("\0", "").Replace("\uFEFF", "").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    private static byte[] Bytes(string path)
    {
        try
        {
            return new FileInfo(path).Length <= MaxBytes
                ? File.ReadAllBytes(path)
                : throw Refusal.Of(path, $"it is over the limit of {MaxBytes / 1_000_000} MB for a table. Split it by station.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw FileRefusal.Unreadable(path, error);
        }
    }
}

using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Dineof.Formats.Model;

namespace Dineof.Formats.Tables;

/// <summary>Turns a table's bytes into text.</summary>
internal static class CsvText
{
    /// <summary>The text must fit in one string, and its cells take some ten times as much.</summary>
    private const long MaxBytes = 500_000_000;

    public static string Read(string path, List<Remark> warnings)
    {
        var text = Decode(path, Bytes(path), warnings);
        if (text.AsSpan().TrimStart() is ['<', ..]
            && text.AsSpan(0, Math.Min(500, text.Length)).Contains("<html", StringComparison.OrdinalIgnoreCase))
        {
            throw Refusal.OfUnreadable(path, "it is a web page, not a table. Download it again.");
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

    private static string Decode(string path, ReadOnlySpan<byte> bytes, List<Remark> warnings) => bytes switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..] =>
            throw Refusal.OfUnreadable(path, "it is a workbook or an archive, not text. Unpack it, or save the sheet as CSV."),
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(bytes),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
        _ when Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes),
        _ => DecodeLegacy(path, bytes, warnings),
    };

    /// <summary>Numbers and dates are the same in every code page, so only names can suffer from the guess, and the user is told.</summary>
    private static string DecodeLegacy(string path, ReadOnlySpan<byte> bytes, List<Remark> warnings)
    {
        var western = CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;
        var text = new char[bytes.Length];
        var length = 0;
        while (Utf8.ToUtf16(bytes, text.AsSpan(length), out var read, out var written, replaceInvalidSequences: false) is var status)
        {
            length += written;
            if (status == OperationStatus.Done)
            {
                break;
            }

            length += western.GetChars(bytes.Slice(read, 1), text.AsSpan(length));
            bytes = bytes[(read + 1)..];
        }

        warnings.Add($"{path} is not UTF-8, and was read as Windows-1252. If names look wrong, save it in the UTF-8 encoding.");
        return new(text, 0, length);
    }
}

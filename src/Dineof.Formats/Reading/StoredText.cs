using System.Text;
using System.Text.Unicode;

namespace Dineof.Formats.Reading;

internal static class StoredText
{
    /// <summary>Text without its padding: UTF-8, or the Latin-1 in which older files write a degree sign.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes;
        return (Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1).GetString(text);
    }
}

using System.Text;
using System.Text.Unicode;

namespace Dineof.Formats.Reading;

internal static class StoredText
{
    private const int Windows1252 = 1252;

    /// <summary>Text without its padding: UTF-8, or the Latin-1 in which older files write a degree sign.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes;
        return (Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1).GetString(text);
    }

    /// <summary>A text file, in the encoding that its byte-order mark names, or else in UTF-8.</summary>
    /// <param name="bytes">The whole file.</param>
    /// <param name="isGuessed">True where it is neither, and was read as Windows-1252, in which Excel saves tables.</param>
    public static string OfFile(byte[] bytes, out bool isGuessed)
    {
        var unmarked = Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(Windows1252);
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);
        var text = reader.ReadToEnd();
        isGuessed = reader.CurrentEncoding.CodePage == Windows1252;
        return text;
    }
}

using System.Text;

namespace Dineof.Formats.Reading;

internal static class StoredText
{
    /// <summary>What stands for bytes that are not UTF-8.</summary>
    public const char Unreadable = '\uFFFD';

    /// <summary>A name or an attribute, without its padding.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Encoding.UTF8.GetString(bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes);
}

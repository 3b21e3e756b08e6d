using System.IO.Compression;
using System.Runtime.InteropServices;
using ZstdSharp;

namespace Dineof.Formats.Reading;

/// <summary>Decompresses a block into a buffer of the expected size, which no input can make it outgrow.</summary>
internal static class Decompression
{
    /// <returns>The number of bytes written.</returns>
    /// <exception cref="InvalidDataException">The block is damaged.</exception>
    public static int Deflate(ReadOnlyMemory<byte> packed, Span<byte> into)
    {
        var bytes = MemoryMarshal.TryGetArray(packed, out var segment) ? segment : packed.ToArray();
        using var stream = new ZLibStream(new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count), CompressionMode.Decompress);
        var count = stream.ReadAtLeast(into, into.Length, throwOnEndOfStream: false);

        // The checksum is only compared on reaching the end.
        return stream.ReadByte() < 0 ? count : throw new InvalidDataException("a compressed block holds more than it should");
    }

    /// <inheritdoc cref="Deflate"/>
    public static int Zstandard(ReadOnlySpan<byte> packed, Span<byte> into)
    {
        try
        {
            using var decompressor = new Decompressor();
            return decompressor.Unwrap(packed, into);
        }
        catch (ZstdException error)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }
}

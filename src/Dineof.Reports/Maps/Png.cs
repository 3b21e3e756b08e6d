using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace Dineof.Reports.Maps;

/// <summary>Writes palette images. OxyPlot's own encoder stores four bytes a pixel and does not compress them.</summary>
internal static class Png
{
    public static string DataUri(byte[] codes, int width, Palette palette)
    {
        var height = codes.Length / width;
        var header = new byte[13];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), height);
        (header[8], header[9]) = (8, 3);

        // Each row starts with the number of its filter, here none.
        var rows = new byte[(width + 1) * height];
        for (var row = 0; row < height; row++)
        {
            codes.AsSpan(row * width, width).CopyTo(rows.AsSpan((row * (width + 1)) + 1));
        }

        byte[] png =
        [
            0x89, .. "PNG\r\n\u001A\n"u8,
            .. Chunk("IHDR"u8, header), .. Chunk("PLTE"u8, palette.Rgb), .. Chunk("IDAT"u8, Compress(rows)), .. Chunk("IEND"u8, []),
        ];
        return "data:image/png;base64," + Convert.ToBase64String(png);
    }

    /// <summary>A zlib stream. Looking only for runs is several times faster than a full search, and loses little on noisy maps.</summary>
    public static byte[] Compress(ReadOnlySpan<byte> bytes)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(
            packed, new ZLibCompressionOptions { CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding }))
        {
            zlib.Write(bytes);
        }

        return packed.ToArray();
    }

    private static byte[] Chunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        byte[] chunk = [0, 0, 0, 0, .. type, .. data, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(chunk, data.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), Crc32.HashToUInt32(chunk.AsSpan(4..^4)));
        return chunk;
    }
}

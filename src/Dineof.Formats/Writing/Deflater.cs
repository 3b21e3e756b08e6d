using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Dineof.Formats.Writing;

/// <summary>The compression that NetCDF-4 and GeoTIFF share: values are split into planes of like bytes, then deflated.</summary>
internal static class Deflater
{
    // In byte planes of measured values the only repeats are runs, over land and in the exponents, so no search for matches is needed.
    private static readonly ZLibCompressionOptions Options = new()
    {
        CompressionLevel = 1,
        CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding,
    };

    public static void Compress(ReadOnlySpan<byte> bytes, Stream into)
    {
        using var zlib = new ZLibStream(into, Options, leaveOpen: true);
        zlib.Write(bytes);
    }

    /// <summary>One zlib stream of planes of equal length, the lowest first. Those of noise become <see cref="NoiseBlocks"/>.</summary>
    public static void CompressPlanes(ReadOnlySpan<byte> planes, int count, Stream into)
    {
        ReadOnlySpan<byte> zlibHeader = [0x78, 0x01];
        var planeLength = planes.Length / count;
        var noise = 0;
        while (noise + planeLength < planes.Length && NoiseBlocks.Suit(planes.Slice(noise, planeLength)))
        {
            noise += planeLength;
        }

        into.Write(zlibHeader);
        NoiseBlocks.Write(planes[..noise], into);
        using (var rest = new DeflateStream(into, Options, leaveOpen: true))
        {
            rest.Write(planes[noise..]);
        }

        Span<byte> checksum = stackalloc byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(checksum, Adler32.HashToUInt32(planes));
        into.Write(checksum);
    }

    /// <summary>Copies byte number <paramref name="place"/>, from the lowest, of each value of <paramref name="size"/> bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ExtractPlane(ReadOnlySpan<byte> values, int size, int place, Span<byte> plane)
    {
        var done = 0;
        if (size == sizeof(byte))
        {
            values.CopyTo(plane);
            return;
        }

        if (size == sizeof(uint))
        {
            var words = MemoryMarshal.Cast<byte, Vector128<uint>>(values);
            var shift = 8 * place;
            for (var word = 0; word + 4 <= words.Length; word += 4, done += Vector128<byte>.Count)
            {
                var first = Vector128.Narrow(words[word] >>> shift, words[word + 1] >>> shift);
                var second = Vector128.Narrow(words[word + 2] >>> shift, words[word + 3] >>> shift);
                Vector128.Narrow(first, second).CopyTo(plane[done..]);
            }
        }

        for (; done < plane.Length; done++)
        {
            plane[done] = values[(done * size) + place];
        }
    }
}

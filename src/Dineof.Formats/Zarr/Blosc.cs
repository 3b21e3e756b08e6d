using System.Buffers.Binary;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Zarr;

/// <summary>
/// Blosc's container, which no .NET package reads. A header of 16 bytes is followed by the offset of each block. A block is shuffled,
/// perhaps split into one stream for each byte of a number, and each stream is compressed and stored after its length.
/// </summary>
internal static class Blosc
{
    private const int HeaderBytes = 16;
    private const byte Version = 2, ByteShuffled = 0x01, Uncompressed = 0x02, BitShuffled = 0x04, Unsplit = 0x10;
    private const int CompressorShift = 5, BloscLzCode = 0, Lz4Code = 1, ZlibCode = 3, ZstandardCode = 4;

    /// <summary>Blocks are split only where the numbers are this short, and this many.</summary>
    private const int MostStreams = 16, LeastStreamBytes = 128;

    /// <inheritdoc cref="ByteDecoder"/>
    public static int Decode(ArraySegment<byte> packed, Span<byte> into)
    {
        var (bytes, blockBytes) = (Integer(packed, 4), Integer(packed, 8));
        var (flags, size) = (packed[2], packed[3]);
        if (Integer(packed, 12) > packed.Count || packed[0] > Version || bytes > into.Length || blockBytes == 0 || size == 0)
        {
            throw new InvalidDataException("its Blosc header does not match it");
        }

        if ((flags & Uncompressed) != 0)
        {
            return ByteDecoders.Copy(Part(packed, HeaderBytes, bytes), into);
        }

        using var scratch = new Rented<byte>(Math.Min(blockBytes, bytes));
        for (int block = 0, done = 0; done < bytes; block++)
        {
            var length = Math.Min(blockBytes, bytes - done);
            var isSplit = (flags & Unsplit) == 0 && length == blockBytes && size <= MostStreams && length / size >= LeastStreamBytes;
            var shuffled = scratch.Span[..length];
            ReadStreams(packed, Integer(packed, HeaderBytes + (block * sizeof(int))), isSplit ? size : 1, shuffled);
            if ((flags & BitShuffled) != 0)
            {
                BitPlanes.Join(shuffled, into.Slice(done, length), size);
            }
            else
            {
                BytePlanes.Join(shuffled, into.Slice(done, length), (flags & ByteShuffled) != 0 ? size : 1, highFirst: false);
            }

            done += length;
        }

        return bytes;
    }

    /// <summary>Writes the byte planes of numbers of <paramref name="size"/> bytes as one deflated block, into an empty stream.</summary>
    public static void Encode(ReadOnlySpan<byte> planes, int size, MemoryStream into)
    {
        const int StreamStart = HeaderBytes + (2 * sizeof(int));
        into.Position = StreamStart;
        Deflater.CompressPlanes(planes, size, into);

        // A stream as long as its block is taken to be stored as it is.
        if (into.Length - StreamStart >= planes.Length)
        {
            into.SetLength(StreamStart);
            into.Write(planes);
        }

        var total = (int)into.Length;
        into.Position = 0;
        using var header = new BinaryWriter(into, System.Text.Encoding.ASCII, leaveOpen: true);
        header.Write([Version, 1, ByteShuffled | Unsplit | (ZlibCode << CompressorShift), (byte)size]);
        foreach (var number in (int[])[planes.Length, planes.Length, total, HeaderBytes + sizeof(int), total - StreamStart])
        {
            header.Write(number);
        }
    }

    private static void ReadStreams(ArraySegment<byte> packed, int offset, int streams, Span<byte> block)
    {
        var length = block.Length % streams == 0 ? block.Length / streams : throw new InvalidDataException("a Blosc block is uneven");
        for (var index = 0; index < streams; index++)
        {
            var stream = Part(packed, offset + sizeof(int), Integer(packed, offset));
            var target = block.Slice(index * length, length);
            var count = stream.Count == length ? ByteDecoders.Copy(stream, target) : (packed[2] >> CompressorShift) switch
            {
                BloscLzCode => BloscLz.Decode(stream, target),
                Lz4Code => ByteDecoders.Lz4(stream, target),
                ZlibCode => Decompression.Deflate(stream, target),
                ZstandardCode => Decompression.Zstandard(stream, target),
                var other => throw new InvalidDataException($"Blosc's compressor {other} is not supported"),
            };
            offset += count == length ? sizeof(int) + stream.Count : throw new InvalidDataException("a Blosc block is incomplete");
        }
    }

    private static int Integer(ArraySegment<byte> packed, int offset) =>
        BinaryPrimitives.ReadInt32LittleEndian(Part(packed, offset, sizeof(int))) is >= 0 and var value
            ? value
            : throw new InvalidDataException("a Blosc length is negative");

    private static ArraySegment<byte> Part(ArraySegment<byte> packed, int offset, int count) =>
        offset >= 0 && (long)offset + count <= packed.Count
            ? packed.Slice(offset, count)
            : throw new InvalidDataException("it is cut short");
}

using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text.Json;
using Dineof.Formats.Reading;
using K4os.Compression.LZ4;

namespace Dineof.Formats.Zarr;

/// <summary>Undoes one codec, and returns the number of bytes written.</summary>
/// <exception cref="InvalidDataException">The bytes are damaged, or do not fit.</exception>
internal delegate int ByteDecoder(ArraySegment<byte> packed, Span<byte> into);

/// <summary>The codecs that turn bytes into bytes.</summary>
internal static class ByteDecoders
{
    public const string Names = "Blosc, Zstandard, zlib, gzip or LZ4";

    public static ByteDecoder? Find(string name, JsonElement settings) => name switch
    {
        "blosc" => Blosc.Decode,
        "zstd" => (packed, into) => Decompression.Zstandard(packed, into),
        "zlib" => (packed, into) => Decompression.Deflate(packed, into),
        "gzip" => Gunzip,

        // The block follows its decoded length.
        "lz4" => (packed, into) => Lz4(packed.AsSpan(Math.Min(sizeof(int), packed.Count)), into),
        "shuffle" => Unshuffle(Math.Max(1, settings.Find("elementsize")?.GetInt32() ?? 4)),
        "crc32c" when settings.Text("location") != "start" => (packed, into) => Copy(Checked(packed), into),
        "vlen-utf8" or "vlen-bytes" => PadStrings,
        _ => null,
    };

    public static int Lz4(ReadOnlySpan<byte> packed, Span<byte> into) =>
        LZ4Codec.Decode(packed, into) is >= 0 and var count ? count : throw new InvalidDataException("an LZ4 block cannot be unpacked");

    public static int Copy(ReadOnlySpan<byte> bytes, Span<byte> into) =>
        bytes.TryCopyTo(into) ? bytes.Length : throw new InvalidDataException("it holds more than it should");

    /// <summary>The bytes before a closing CRC-32C, which must match them.</summary>
    public static ReadOnlySpan<byte> Checked(ReadOnlySpan<byte> bytes)
    {
        var content = bytes[..Math.Max(0, bytes.Length - sizeof(uint))];
        var sum = Crc32.HashToUInt32(Crc32ParameterSet.Crc32C, content);
        return BinaryPrimitives.TryReadUInt32LittleEndian(bytes[content.Length..], out var stored) && stored == sum
            ? content
            : throw new InvalidDataException("its checksum does not match");
    }

    private static int Gunzip(ArraySegment<byte> packed, Span<byte> into)
    {
        using var stream = new GZipStream(new MemoryStream(packed.Array ?? [], packed.Offset, packed.Count), CompressionMode.Decompress);
        var count = stream.ReadAtLeast(into, into.Length, throwOnEndOfStream: false);
        return stream.ReadByte() < 0 ? count : throw new InvalidDataException("it holds more than it should");
    }

    /// <summary>The number of strings comes first, and then each one's length and bytes.</summary>
    private static int PadStrings(ArraySegment<byte> packed, Span<byte> into)
    {
        ReadOnlySpan<byte> rest = packed;
        var count = NextLength(ref rest);
        var padded = count <= into.Length / ZarrType.StringSize
            ? into[..(count * ZarrType.StringSize)]
            : throw new InvalidDataException("it holds more than it should");
        padded.Clear();
        for (var index = 0; index < count; index++)
        {
            var length = NextLength(ref rest);
            rest[..Math.Min(length, ZarrType.StringSize)].CopyTo(padded[(index * ZarrType.StringSize)..]);
            rest = rest[length..];
        }

        return padded.Length;

        static int NextLength(ref ReadOnlySpan<byte> bytes)
        {
            var fits = BinaryPrimitives.TryReadInt32LittleEndian(bytes, out var length) && (uint)length <= bytes.Length - sizeof(int);
            bytes = fits ? bytes[sizeof(int)..] : throw new InvalidDataException("it is cut short");
            return length;
        }
    }

    private static ByteDecoder Unshuffle(int size) => (packed, into) =>
    {
        var count = Copy(packed, into);
        BytePlanes.Join(packed, into, Math.Min(size, Math.Max(1, count)), highFirst: false);
        return count;
    };
}

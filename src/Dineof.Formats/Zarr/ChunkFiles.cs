using System.Buffers;
using System.Buffers.Binary;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;
using Microsoft.Win32.SafeHandles;

namespace Dineof.Formats.Zarr;

/// <summary>Fetches and decodes an array's chunks. Of a shard it reads the index and the one chunk. Not thread-safe.</summary>
internal sealed class ChunkFiles(ZarrArray array)
{
    private const int IndexEntryBytes = 2 * sizeof(ulong);
    private const long MostIndexBytesKept = 16 << 20;

    private readonly Dictionary<string, byte[]> _indices = [];

    /// <summary>Room for a chunk at any step of its decoding. Compression can make it a little longer.</summary>
    private int Room => (int)(1.01 * array.ChunkBytes) + 4096;

    /// <summary>The name of the file that holds the chunk at a place in the grid of chunks.</summary>
    public string KeyOf(int[] place) => array.KeyOf(place.Select((index, d) => index / ChunksInFile(d)));

    /// <summary>False for a chunk that was never written. One that is damaged is there, and reading it will tell.</summary>
    public bool Has(int[] place)
    {
        try
        {
            using var file = Open(Path.Combine(array.Folder, KeyOf(place)));
            return file is not null && Locate(file, KeyOf(place), place) is not null;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    /// <summary>The chunk's values, little-endian, in the stored order; null if it was never written.</summary>
    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public Block? Read(int[] place)
    {
        var key = KeyOf(place);
        using var file = Open(Path.Combine(array.Folder, key));
        if (file is null || Locate(file, key, place) is not var (offset, length))
        {
            return null;
        }

        var count = length <= 2L * Room ? (int)length : throw new InvalidDataException("it is longer than a chunk can be");
        var buffer = ArrayPool<byte>.Shared.Rent(count);
        ReadExactly(file, offset, buffer.AsSpan(0, count));
        foreach (var decode in array.Coding.Steps.Reverse())
        {
            var decoded = ArrayPool<byte>.Shared.Rent(Room);
            count = decode(new(buffer, 0, count), decoded.AsSpan(0, Room));
            ArrayPool<byte>.Shared.Return(buffer);
            buffer = decoded;
        }

        if (count != array.ChunkBytes)
        {
            throw new InvalidDataException($"it holds {count:N0} bytes of values, not {array.ChunkBytes:N0}");
        }

        NumberTypes.SwapBytes(buffer.AsSpan(0, count), array.Coding.IsBigEndian ? array.Type.WordSize : 1);
        return new(buffer.AsMemory(0, count), buffer);
    }

    public void Release() => _indices.Clear();

    /// <summary>Only a file that is not there counts as never written. One that is closed, or a broken link, is an error.</summary>
    private static SafeFileHandle? Open(string path) =>
        new FileInfo(path).Attributes == (FileAttributes)(-1) ? null : File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);

    private static void ReadExactly(SafeFileHandle file, long offset, Span<byte> into)
    {
        while (!into.IsEmpty)
        {
            var count = offset < 0 ? 0 : RandomAccess.Read(file, into, offset);
            offset += count > 0 ? count : throw new InvalidDataException("it is cut short");
            into = into[count..];
        }
    }

    private int ChunksInFile(int dimension) => array.FileShape[dimension] / array.ChunkShape[dimension];

    private (long Offset, long Length)? Locate(SafeFileHandle file, string key, int[] place)
    {
        if (array.Coding.Shards is not { } shards)
        {
            return (0, RandomAccess.GetLength(file));
        }

        if (!_indices.TryGetValue(key, out var index))
        {
            index = ReadIndex(file, shards);
            if ((long)_indices.Count * index.Length > MostIndexBytesKept)
            {
                _indices.Clear();
            }

            _indices[key] = index;
        }

        var number = Enumerable.Range(0, place.Length).Aggregate(0, (sum, d) => (sum * ChunksInFile(d)) + (place[d] % ChunksInFile(d)));
        var entry = index.AsSpan(number * IndexEntryBytes);
        return (BinaryPrimitives.ReadInt64LittleEndian(entry), BinaryPrimitives.ReadInt64LittleEndian(entry[sizeof(long)..])) switch
        {
            (-1, -1) => null,
            ( >= 0, >= 0) found => found,
            _ => throw new InvalidDataException("its index is wrong"),
        };
    }

    private byte[] ReadIndex(SafeFileHandle file, ShardLayout shards)
    {
        var length = RandomAccess.GetLength(file);
        var bytes = Enumerable.Range(0, array.Shape.Length).Aggregate((double)IndexEntryBytes, (product, d) => product * ChunksInFile(d))
            + (shards.IndexHasChecksum ? sizeof(uint) : 0);
        using var stored = new Rented<byte>(
            bytes <= Math.Min(length, Limits.BlockBytes) ? (int)bytes : throw new InvalidDataException("it is cut short"));
        ReadExactly(file, shards.IndexIsFirst ? 0 : length - stored.Span.Length, stored.Span);
        var index = (shards.IndexHasChecksum ? ByteDecoders.Checked(stored.Span) : stored.Span).ToArray();
        NumberTypes.SwapBytes(index, shards.IndexIsBigEndian ? sizeof(ulong) : 1);
        return index;
    }
}

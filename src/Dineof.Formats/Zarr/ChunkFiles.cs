using System.Buffers;
using System.Buffers.Binary;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;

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
            using var file = Place.TryOpen(PathOf(KeyOf(place)));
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
        using var file = Place.TryOpen(PathOf(key));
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

    /// <summary>The same places, for reading in turn. Chunks at an address are asked for many at a time, as their turn nears.</summary>
    /// <param name="places">In the grid of chunks.</param>
    /// <param name="isKept">True for a chunk that the caller still has.</param>
    /// <param name="most">How many to ask for at a time, if there is room.</param>
    public IEnumerable<int[]> Fetching(IEnumerable<int[]> places, Func<int[], bool> isKept, int most = 1024) =>
        !Address.IsRemote(array.Folder) ? places : places.Chunk((int)Math.Clamp(Place.MostAhead / Room, 1, most)).SelectMany(some =>
        {
            Expect(some.Where(place => !isKept(place)).ToLookup(KeyOf));
            return some;
        });

    public void Release() => _indices.Clear();

    private static void ReadExactly(Stream file, long offset, Span<byte> into)
    {
        file.Position = offset >= 0 && offset <= file.Length - into.Length ? offset : throw new InvalidDataException("it is cut short");
        file.ReadExactly(into);
    }

    private void Expect(ILookup<string, int[]> files)
    {
        foreach (var file in files)
        {
            Place.Expect(PathOf(file.Key), [(0, array.Coding.Shards is null ? Room : 1)]);
        }

        foreach (var shard in files.Where(_ => array.Coding.Shards is not null))
        {
            try
            {
                using var file = Place.TryOpen(PathOf(shard.Key));
                Place.Expect(PathOf(shard.Key), file is null ? [] : shard.Select(place => Locate(file, shard.Key, place) ?? (0, 0)));
            }
            catch (Exception error) when (error is InvalidDataException or UnauthorizedAccessException)
            {
                // Reading it will tell.
            }
        }
    }

    private string PathOf(string key) => Address.Join(array.Folder, key);

    private int ChunksInFile(int dimension) => array.FileShape[dimension] / array.ChunkShape[dimension];

    private (long Offset, long Length)? Locate(Stream file, string key, int[] place)
    {
        if (array.Coding.Shards is not { } shards)
        {
            return (0, file.Length);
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

    private byte[] ReadIndex(Stream file, ShardLayout shards)
    {
        var length = file.Length;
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

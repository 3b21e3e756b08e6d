using Dineof.Formats.Reading;

namespace Dineof.Formats.Zarr;

/// <summary>Reads any box of an array from the chunks under it, and from no others. Not thread-safe.</summary>
/// <param name="store">The store's path, for messages.</param>
/// <param name="array">The array.</param>
/// <param name="ofMissingChunk">Gives one element of a chunk that is not there. It is asked only once such a chunk is met.</param>
internal sealed class ArrayReader(string store, ZarrArray array, Func<byte[]> ofMissingChunk)
{
    private readonly ChunkFiles _files = new(array);
    private readonly BlockCache _cache = new();

    /// <summary>Refuses an array that cannot be decoded, without reading it.</summary>
    public void RequireReadable()
    {
        var problem = array.Coding.Unsupported
            ?? (array.ChunkBytes > Limits.BlockBytes / 2 ? $"a chunk above the limit of {Limits.BlockBytes >> 21} MiB" : null);
        if (problem is not null)
        {
            throw Refusal.Of(
                store, $"'{array.FullName}' uses {problem}, which is not supported. Write it again in chunks with {ByteDecoders.Names}.");
        }
    }

    /// <summary>Reads stored elements, little-endian, with the last dimension fastest.</summary>
    public void Read(int[] start, int[] count, Span<byte> into, (int Dimension, int Length)? sweep = null)
    {
        RequireReadable();
        if (count.Contains(0))
        {
            return;
        }

        var (chunk, size) = (array.ChunkShape, array.Type.Size);
        _cache.Budget = BlockCache.BudgetFor(chunk, size, start, count, sweep);
        var dimensions = Enumerable.Range(0, chunk.Length).ToArray();
        var (inChunk, inTarget) = (Boxes.Strides(chunk, array.Coding.Order, size), Boxes.Strides(count, dimensions, size));
        var first = Array.ConvertAll(dimensions, d => start[d] / chunk[d]);
        var places = Boxes.Places(first, Array.ConvertAll(dimensions, d => (start[d] + count[d] - 1) / chunk[d]));
        foreach (var place in _files.Fetching(places, isKept: place => _cache.Find(NumberOf(place)) is not null))
        {
            var shared = new int[chunk.Length];
            var (from, to) = (0, 0);
            foreach (var d in dimensions)
            {
                var corner = Math.Max(start[d], place[d] * chunk[d]);
                shared[d] = Math.Min(start[d] + count[d] - corner, chunk[d] - (corner % chunk[d]));
                from += corner % chunk[d] * inChunk[d];
                to += (corner - start[d]) * inTarget[d];
            }

            if (Chunk(place) is { } block)
            {
                Boxes.Copy(block.Bytes.Span[from..], inChunk, into[to..], inTarget, shared, size);
            }
            else
            {
                Boxes.Copy(ofMissingChunk(), new int[chunk.Length], into[to..], inTarget, shared, size);
            }
        }
    }

    public void Release()
    {
        _cache.Clear();
        _files.Release();
    }

    private long NumberOf(int[] place) => place.Index().Aggregate(
        0L, (sum, along) => (sum * ((array.Shape[along.Index] / array.ChunkShape[along.Index]) + 1L)) + along.Item);

    private Block? Chunk(int[] place)
    {
        var number = NumberOf(place);
        try
        {
            return _cache.Find(number) ?? (_files.Read(place) is { } block ? _cache.Add(number, block) : null);
        }
        catch (InvalidDataException error)
        {
            throw ZarrStore.Damaged(store, $"the chunk {_files.KeyOf(place)} of '{array.FullName}': {error.Message}", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal.OfUnreadable(
                store, $"the chunk {_files.KeyOf(place)} of '{array.FullName}' cannot be read ({error.Message.TrimEnd('.')}).", error);
        }
    }
}

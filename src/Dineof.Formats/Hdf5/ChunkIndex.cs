namespace Dineof.Formats.Hdf5;

/// <summary>Where a chunk lies in the file, and a bit for each filter that it was spared.</summary>
internal readonly record struct StoredChunk(long Address, long Length, uint SkippedFilters);

/// <summary>
/// Finds chunks in the indices that HDF5 has written on request since version 1.10. PureHDF cannot be left to: it does not know the wider
/// entries of HDF5 2, and takes the wrong chunks of a dataset that has room to grow.
/// </summary>
internal abstract class ChunkIndex(StoredBytes file, ChunkShape shape)
{
    protected const int ChecksumSize = sizeof(uint);

    /// <summary>Every block begins with a signature, a version and a kind.</summary>
    protected const int BlockPrefix = 6;

    private const string What = "the index of its chunks";

    private readonly Dictionary<long, byte[]> _blocks = [];

    protected int AddressSize => file.Superblock.AddressSize;

    protected int LengthSize => file.Superblock.LengthSize;

    /// <summary>The chunk at a place in the grid of chunks; null if it was never written.</summary>
    public abstract StoredChunk? Find(long[] place);

    /// <summary>Counts through the places, the last dimension fastest. The first one's length does not matter.</summary>
    protected static long Number(IEnumerable<(long Index, long Length)> place) =>
        place.Aggregate(0L, (number, along) => checked((number * along.Length) + along.Index));

    protected static bool HasBit(Fields bitmap, long bit) => (bitmap.Skip(bit / 8).Integer(1) & (0x80 >> (int)(bit % 8))) != 0;

    /// <summary>A block without the checksum that follows it, which is verified.</summary>
    protected Fields Block(long address, long size)
    {
        if (!_blocks.TryGetValue(address, out var bytes))
        {
            bytes = file.Read(address, size + ChecksumSize, What);
            Fields.RequireChecksum(bytes, What);
            _blocks[address] = bytes;
        }

        return new(bytes.AsMemory(..^ChecksumSize));
    }

    protected long? NextAddress(Fields fields) => fields.Integer(AddressSize) is var address && !file.IsUndefined(address) ? address : null;

    /// <summary>An entry is an address. With filters, the chunk's length and a mask take up the rest of it.</summary>
    protected StoredChunk? ChunkOf(Fields entry)
    {
        if (NextAddress(entry) is not { } address)
        {
            return null;
        }

        StoredChunk chunk = entry.Left == 0
            ? new(address, (long)shape.Bytes, SkippedFilters: 0)
            : new(address, entry.Integer(entry.Left - sizeof(uint)), (uint)entry.Integer(sizeof(uint)));
        return shape.CanBeStoredIn(chunk.Length) ? chunk : throw new InvalidDataException($"{What} does not fit them");
    }

    /// <summary>One of the entries of a long array, which is cut into pages that each have a checksum.</summary>
    protected StoredChunk? InPages(long firstPage, long pageLength, long count, int entrySize, long number)
    {
        var page = number / pageLength;
        var start = firstPage + (page * ((pageLength * entrySize) + ChecksumSize));
        var entries = Block(start, Math.Min(pageLength, count - (page * pageLength)) * entrySize);
        return ChunkOf(entries.Skip(number % pageLength * entrySize).Part(entrySize));
    }
}

namespace Dineof.Formats.Hdf5;

/// <summary>The index of a dataset with no unlimited dimension: an entry for each chunk that it could ever have.</summary>
/// <param name="file">The file.</param>
/// <param name="shape">The chunks.</param>
/// <param name="address">Of the index's header.</param>
/// <param name="mostChunks">Along each dimension.</param>
internal sealed class FixedChunkArray(StoredBytes file, ChunkShape shape, long address, long[] mostChunks) : ChunkIndex(file, shape)
{
    public override StoredChunk? Find(long[] place)
    {
        var header = Block(address, BlockPrefix + 2 + LengthSize + AddressSize).Skip(BlockPrefix);
        var entrySize = (int)header.Integer(1);
        var pageLength = 1L << (int)header.Integer(1);
        var count = header.Integer(LengthSize);
        if (NextAddress(header) is not { } block)
        {
            return null;
        }

        var number = Number(place.Zip(mostChunks));
        var prefix = BlockPrefix + AddressSize;
        if (count <= pageLength)
        {
            return ChunkOf(Block(block, prefix + (count * entrySize)).Skip(prefix + (number * entrySize)).Part(entrySize));
        }

        // The block then holds only a bit for each page that was written.
        var pages = (count + pageLength - 1) / pageLength;
        var size = prefix + ((pages + 7) / 8);
        return HasBit(Block(block, size).Skip(prefix), number / pageLength)
            ? InPages(block + size + ChecksumSize, pageLength, count, entrySize, number)
            : null;
    }
}

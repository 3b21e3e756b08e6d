namespace Dineof.Formats.Hdf5;

/// <summary>Unfiltered chunks that all got their room when the dataset was made need no index: they lie one after another.</summary>
/// <param name="file">The file.</param>
/// <param name="shape">The chunks.</param>
/// <param name="address">Of the first chunk.</param>
/// <param name="mostChunks">Along each dimension.</param>
internal sealed class ChunksInOrder(StoredBytes file, ChunkShape shape, long address, long[] mostChunks) : ChunkIndex(file, shape)
{
    private readonly long _length = (long)shape.Bytes;

    public override StoredChunk? Find(long[] place) => new(address + (Number(place.Zip(mostChunks)) * _length), _length, SkippedFilters: 0);
}

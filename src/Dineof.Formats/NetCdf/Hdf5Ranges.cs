using Dineof.Formats.Hdf5;
using Dineof.Formats.Zarr;
using PureHDF.VOL.Native;

namespace Dineof.Formats.NetCdf;

/// <summary>Tells which bytes of the file hold a block of a dataset, so that those of an address are fetched side by side.</summary>
/// <param name="file">The file.</param>
/// <param name="dataset">The dataset.</param>
/// <param name="shape">Its chunks.</param>
/// <param name="indexed">Its index, if that is one of the newer.</param>
internal sealed class Hdf5Ranges(StoredBytes file, NativeDataset dataset, ChunkShape shape, Hdf5Chunks? indexed)
{
    private OlderChunkTree? _tree;

    /// <summary>None for values that lie in the header, or in the one chunk that there is.</summary>
    /// <param name="start">The block's corner.</param>
    /// <param name="count">Its lengths.</param>
    /// <param name="isKept">True for a chunk that the caller still has, by its number as in <see cref="Hdf5Chunks.Read"/>.</param>
    public IEnumerable<(long Offset, long Length)> Of(int[] start, int[] count, Func<long, bool> isKept)
    {
        var address = Hdf5Internals.ValuesAddress(dataset) is { } stated && !file.IsUndefined(stated) ? stated : (long?)null;
        var ranges = shape.Lengths.Count > 0 ? InChunks(address, start, count, isKept)
            : address is { } first ? InOnePiece(first, start, count)
            : [];
        foreach (var (offset, length) in ranges)
        {
            yield return (file.Superblock.Base + offset, length);
        }
    }

    /// <summary>The last dimension counts fastest.</summary>
    private static long NumberOf(int[] place, long[] lengths) =>
        place.Zip(lengths).Aggregate(0L, (number, along) => (number * along.Second) + along.First);

    private IEnumerable<(long, long)> InChunks(long? root, int[] start, int[] count, Func<long, bool> isKept)
    {
        _tree ??= root is { } address ? new(file, shape, address) : null;
        var places = Boxes.Places(
            [.. start.Select((first, d) => first / shape.Lengths[d])],
            [.. start.Select((first, d) => (first + count[d] - 1) / shape.Lengths[d])]);
        long[] chunks = [.. dataset.Space.Dimensions.Zip(shape.Lengths, (length, chunk) => ((long)length + chunk - 1) / chunk)];
        return places.Where(place => !isKept(NumberOf(place, chunks))).Select(place => Array.ConvertAll(place, index => (long)index))
            .Select(place => indexed is null ? _tree?.Find(place) : indexed.Find(place))
            .OfType<StoredChunk>().Select(chunk => (chunk.Address, chunk.Length));
    }

    /// <summary>A range for each row.</summary>
    private IEnumerable<(long, long)> InOnePiece(long first, int[] start, int[] count)
    {
        var lengths = Array.ConvertAll(dataset.Space.Dimensions, length => (long)length);
        int[] last = [.. start.Select((corner, d) => d == start.Length - 1 ? corner : corner + count[d] - 1)];
        return (start.Length == 0 ? [] : Boxes.Places(start, last))
            .Select(row => (first + (NumberOf(row, lengths) * shape.ValueSize), (long)count[^1] * shape.ValueSize));
    }
}

using Dineof.Formats.Hdf5;
using PureHDF;
using PureHDF.VOL.Native;

namespace Dineof.Formats.NetCdf;

/// <summary>Reads the chunks of a dataset that has a <see cref="ChunkIndex"/>, in PureHDF's place.</summary>
internal sealed class Hdf5Chunks
{
    private readonly StoredBytes _file;
    private readonly NativeDataset _dataset;
    private readonly ChunkShape _shape;
    private readonly ushort[] _filters;
    private readonly bool _edgesAreUnfiltered;

    /// <summary>Null where no chunk was ever written.</summary>
    private readonly ChunkIndex? _index;

    private Hdf5Chunks(StoredBytes file, NativeDataset dataset, ChunkShape shape, ChunkIndex? index)
    {
        _file = file;
        _dataset = dataset;
        _shape = shape;
        _index = index;
        _filters = [.. Hdf5Internals.Filters(dataset)];
        _edgesAreUnfiltered = Hdf5Internals.HasUnfilteredEdges(dataset);
    }

    /// <summary>Null where the dataset has no such index. To be called once for a dataset.</summary>
    public static Hdf5Chunks? Of(StoredBytes file, NativeDataset dataset, ChunkShape shape)
    {
        if (Hdf5Internals.ChunkIndex(dataset) is not (not "SingleChunkIndexingInformation" and var kind, var address))
        {
            return null;
        }

        long[] most =
        [
            .. dataset.Space.MaxDimensions.Zip(
                shape.Lengths, (length, chunk) => length == H5Constants.Unlimited ? 0 : CountOf((long)length, chunk)),
        ];
        ChunkIndex? index = kind switch
        {
            _ when file.IsUndefined(address) => null,
            "FixedArrayIndexingInformation" => new FixedChunkArray(file, shape, address, most),
            "ExtensibleArrayIndexingInformation" => new GrowingChunkArray(file, shape, address, most),
            "BTree2IndexingInformation" => new SortedChunkTree(file, shape, address),
            _ => new ChunksInOrder(file, shape, address, most),
        };
        Hdf5Internals.ForgetChunkIndex(dataset);
        return new(file, dataset, shape, index);
    }

    /// <inheritdoc cref="ChunkIndex.Find"/>
    public StoredChunk? Find(long[] place) => _index?.Find(place);

    /// <summary>A chunk's values, by its number among those that the dataset has now, the last dimension counting fastest.</summary>
    public Memory<byte> Read(long number)
    {
        var place = new long[_shape.Lengths.Count];
        var isAtEdge = false;
        for (var d = place.Length - 1; d >= 0; d--)
        {
            var length = (long)_dataset.Space.Dimensions[d];
            (number, place[d]) = Math.DivRem(number, CountOf(length, _shape.Lengths[d]));
            isAtEdge |= (place[d] + 1) * _shape.Lengths[d] > length;
        }

        if (Find(place) is not { } chunk)
        {
            return Unwritten();
        }

        var applied = _filters.Where((_, step) => ((chunk.SkippedFilters >> step) & 1) == 0 && !(isAtEdge && _edgesAreUnfiltered));
        return Hdf5Filters.Undo(applied, _file.ReadValues(chunk.Address, chunk.Length), _shape);
    }

    private static long CountOf(long length, int chunk) => (length + chunk - 1) / chunk;

    private byte[] Unwritten()
    {
        var (bytes, fill) = (new byte[(int)_shape.Bytes], _dataset.FillValue.Value);
        for (var offset = 0; fill is { Length: > 0 } && offset < bytes.Length; offset += fill.Length)
        {
            fill.CopyTo(bytes, offset);
        }

        return bytes;
    }
}

using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace Dineof.Formats.NetCdf;

/// <summary>
/// Stores chunks that are already compressed, which lets all cores compress while PureHDF, which would use one, only places them.
/// It poses as a dataset's chunk cache, which is handed the routine that stores a chunk, behind a filter that does nothing.
/// </summary>
internal sealed class ChunkSink : IWritingChunkCache
{
    /// <summary>
    /// From the range that HDF5 keeps for private filters. <see cref="Hdf5HeaderRepair"/> puts the real ones in its place.
    /// </summary>
    private const ushort StandInId = 40_000;

    private Action<ulong, Memory<byte>>? _store;

    static ChunkSink() => H5Filter.Register(new StandInFilter());

    public H5DatasetCreation Creation => new(this, [StandInId]);

    public void Store(VariableBand band, Memory<byte> compressed)
    {
        var store = _store ?? throw new InvalidOperationException("The dataset's file is not being written.");
        store(((ulong)band.Plane * (ulong)band.Variable.Bands.Count) + (ulong)band.Band, compressed);
    }

    /// <summary>PureHDF calls this once as it lays out the dataset, and again when it closes the file.</summary>
    void IWritingChunkCache.Flush(Action<ulong, Memory<byte>> chunkWriter) => _store = chunkWriter;

    Memory<byte> IWritingChunkCache.GetChunk(
        ulong chunkIndex, Func<Memory<byte>> chunkAllocator, Action<ulong, Memory<byte>> chunkWriter) =>
        throw new NotSupportedException("Chunks are stored whole.");

    private sealed class StandInFilter : IH5Filter
    {
        public ushort FilterId => StandInId;

        public string Name => "stand-in";

        public Memory<byte> Filter(FilterInfo info) => info.Buffer;

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) => [typeSize];
    }
}

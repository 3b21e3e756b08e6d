using Dineof.Formats.Reading;
using PureHDF.Filters;

namespace Dineof.Formats.NetCdf;

/// <summary>The HDF5 compressions that can be read: PureHDF's own, and the Zstandard that libnetcdf 4.9 added.</summary>
internal static class Hdf5Filters
{
    private const ushort Zstandard = 32015;

    static Hdf5Filters() => H5Filter.Register(new ZstandardFilter());

    /// <summary>The name of a filter that cannot be decoded; null for one that can.</summary>
    public static string? Unsupported(ushort filter) => filter switch
    {
        DeflateFilter.Id or ShuffleFilter.Id or Fletcher32Filter.Id or Zstandard => null,
        4 => "szip",
        NbitFilter.Id => "N-bit",
        ScaleOffsetFilter.Id => "scale-offset",
        307 => "bzip2",
        32000 => "LZF",
        32001 => "Blosc",
        32004 => "LZ4",
        _ => $"HDF5 filter {filter}",
    };

    private sealed class ZstandardFilter : IH5Filter
    {
        public ushort FilterId => Zstandard;

        public string Name => "zstd";

        public Memory<byte> Filter(FilterInfo info)
        {
            // A checksum that was added before compression makes the content four bytes longer than the chunk.
            var chunk = GC.AllocateUninitializedArray<byte>(info.ChunkSize + sizeof(uint));
            return chunk.AsMemory(0, Decompression.Zstandard(info.Buffer.Span, chunk));
        }

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
            throw new NotSupportedException("Zstandard is only read.");
    }
}

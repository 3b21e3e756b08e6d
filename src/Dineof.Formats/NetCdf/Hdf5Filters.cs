using System.Buffers;
using System.Runtime.InteropServices;
using Dineof.Formats.Hdf5;
using Dineof.Formats.Reading;
using PureHDF.Filters;

namespace Dineof.Formats.NetCdf;

/// <summary>
/// The HDF5 compressions that can be read. PureHDF's own deflate lets a damaged chunk grow without bound, it and shuffle allocate
/// anew for each chunk, and Zstandard is missing. The registry is global, so outside <see cref="Decode"/> the originals still run.
/// </summary>
internal static class Hdf5Filters
{
    private const ushort Zstandard = 32015;

    private static readonly IH5Filter[] Readable =
    [
        new PooledFilter(DeflateFilter.Id, new DeflateFilter(), (info, into) => Decompression.Deflate(info.Buffer, into)),
        new PooledFilter(Zstandard, null, (info, into) => Decompression.Zstandard(info.Buffer.Span, into)),
        new PooledFilter(ShuffleFilter.Id, new ShuffleFilter(), (info, into) =>
        {
            BytePlanes.Join(info.Buffer.Span, into, (int)info.Parameters[0], highFirst: false);
            return info.Buffer.Length;
        }),
        new Fletcher32Filter(),
    ];

    /// <summary>The buffers lent to the chunk that this thread is decoding.</summary>
    [ThreadStatic]
    private static List<byte[]>? _rented;

    static Hdf5Filters() => Array.ForEach(Readable, H5Filter.Register);

    private delegate int Expansion(FilterInfo info, Span<byte> into);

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

    /// <summary>Undoes the filters that a chunk went through, given in the order in which it did.</summary>
    public static Memory<byte> Undo(IEnumerable<ushort> applied, Memory<byte> stored, ChunkShape shape) => applied.Reverse().Aggregate(
        stored,
        (bytes, id) => Readable.First(filter => filter.FilterId == id)
            .Filter(new(H5FilterFlags.Decompress, [(uint)shape.ValueSize], (int)shape.Bytes, bytes)));

    /// <summary>Runs a reader of one chunk on pooled buffers.</summary>
    public static Block Decode(Func<Memory<byte>> readChunk)
    {
        var rented = _rented = [];
        try
        {
            var bytes = readChunk();
            var holder = MemoryMarshal.TryGetArray<byte>(bytes, out var segment) && segment.Array is { } array && rented.Remove(array);
            return new(bytes, holder ? segment.Array : null);
        }
        finally
        {
            _rented = null;
            rented.ForEach(buffer => ArrayPool<byte>.Shared.Return(buffer));
        }
    }

    private sealed class PooledFilter(ushort id, IH5Filter? original, Expansion expand) : IH5Filter
    {
        public ushort FilterId => id;

        public string Name => original?.Name ?? "zstd";

        private IH5Filter Original => original ?? throw new NotSupportedException($"The {Name} filter only decodes.");

        public Memory<byte> Filter(FilterInfo info)
        {
            if (_rented is null)
            {
                return Original.Filter(info);
            }

            // A checksum that was added before compression makes the content four bytes longer than the chunk.
            var buffer = ArrayPool<byte>.Shared.Rent(info.ChunkSize + sizeof(uint));
            _rented.Add(buffer);
            var count = expand(info, buffer.AsSpan(0, info.ChunkSize + sizeof(uint)));
            return count >= info.ChunkSize ? buffer.AsMemory(0, count) : throw new InvalidDataException("a chunk is incomplete");
        }

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
            Original.GetParameters(chunkDimensions, typeSize, options);
    }
}

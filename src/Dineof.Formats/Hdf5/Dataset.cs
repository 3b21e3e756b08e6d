namespace Dineof.Formats.Hdf5;

/// <summary>What a dataset's header says about its values.</summary>
/// <param name="Type">The type of a value.</param>
/// <param name="ValueSize">Its bytes.</param>
/// <param name="Lengths">The shape, slowest dimension first; empty for a scalar.</param>
/// <param name="Limits">How far each dimension may grow; <see cref="Hdf5Buffer.Undefined"/> for an unlimited one.</param>
internal sealed record Dataset(Type Type, int ValueSize, IReadOnlyList<long> Lengths, IReadOnlyList<long> Limits)
{
    /// <summary>The shape of the chunks, which are shuffled and deflated; null where the values lie in one piece.</summary>
    public IReadOnlyList<int>? Chunk { get; init; }

    /// <summary>The value of what is not written, such as a record that another program appends; null for zeros.</summary>
    public byte[]? FillValue { get; init; }

    /// <param name="storage">The address of the values or their <see cref="ChunkTree"/>; undefined where there are none.</param>
    public ObjectHeader Header(long storage)
    {
        var header = new ObjectHeader()
            .Add(MessageKind.Dataspace, Dataspaces.Of(Lengths, Limits))
            .Add(MessageKind.Datatype, Datatypes.Number(Type))
            .Add(MessageKind.FillValue, FillMessage().Written)
            .Add(MessageKind.Layout, LayoutMessage(storage).Written);
        return Chunk is null ? header : header.Add(MessageKind.Filters, FiltersMessage().Written);
    }

    private Hdf5Buffer FillMessage()
    {
        const int Version = 3, AllocateLate = 2, AllocateByChunk = 3, FillIfGiven = 2 << 2, IsGiven = 0x20;
        var flags = (Chunk is null ? AllocateLate : AllocateByChunk) | FillIfGiven;
        var message = new Hdf5Buffer().Byte(Version);
        return FillValue is null ? message.Byte(flags) : message.Byte(flags | IsGiven).Int(FillValue.Length).Bytes(FillValue);
    }

    /// <summary>Version 3 is the newest that netCDF-Java parses.</summary>
    private Hdf5Buffer LayoutMessage(long storage)
    {
        const int Version = 3, Contiguous = 1, Chunked = 2;
        var message = new Hdf5Buffer().Byte(Version);
        if (Chunk is null)
        {
            return message.Byte(Contiguous).Long(storage).Long(Lengths.Aggregate((long)ValueSize, (bytes, length) => bytes * length));
        }

        message.Byte(Chunked).Byte(Chunk.Count + 1).Long(storage);
        foreach (var length in Chunk.Append(ValueSize))
        {
            message.Int(length);
        }

        return message;
    }

    /// <summary>Each filter has its number, a flag, and one parameter.</summary>
    private Hdf5Buffer FiltersMessage()
    {
        const int Version = 2, Deflate = 1, Shuffle = 2, Optional = 1, DeflateLevel = 1;
        return new Hdf5Buffer().Byte(Version).Byte(2)
            .Short(Shuffle).Short(Optional).Short(1).Int(ValueSize)
            .Short(Deflate).Short(Optional).Short(1).Int(DeflateLevel);
    }
}

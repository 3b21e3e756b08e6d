namespace Dineof.Formats.Hdf5;

/// <summary>The version 2 header of a group or a dataset: a list of messages, with the attributes in the order of their making.</summary>
internal sealed class ObjectHeader
{
    /// <summary>Creation order is tracked and indexed. Without the first, libnetcdf opens a file for reading only.</summary>
    public const int InCreationOrder = 3;

    private const int LargestMessage = ushort.MaxValue;

    private readonly Hdf5Buffer _messages = new();

    public ObjectHeader Add(MessageKind kind, ReadOnlySpan<byte> body, int creationOrder = 0)
    {
        _messages.Byte((int)kind).Short(body.Length).Byte(0).Short(creationOrder).Bytes(body);
        return this;
    }

    /// <summary>Appends the header to the start of a file, and returns its address.</summary>
    public long Write(Hdf5Buffer file, IReadOnlyList<AttributeMessage> attributes)
    {
        const int Version = 2, SizeTakesFourBytes = 2;
        AddAttributes(file, attributes);
        var address = file.Length;
        file.Bytes("OHDR"u8).Byte(Version).Byte(SizeTakesFourBytes | (InCreationOrder << 2))
            .Int(_messages.Length).Bytes(_messages.Written)
            .Checksum(address);
        return address;
    }

    /// <summary>Attributes stay in the header, where even the simplest readers find them, unless one is too long for a message.</summary>
    private void AddAttributes(Hdf5Buffer file, IReadOnlyList<AttributeMessage> attributes)
    {
        var fit = attributes.All(attribute => attribute.Body.Length <= LargestMessage);
        var dense = fit ? DenseAttributes.None : DenseAttributes.Write(file, attributes);
        var info = new Hdf5Buffer().Byte(0).Byte(InCreationOrder).Short(attributes.Count)
            .Long(dense.Heap).Long(dense.ByName).Long(dense.ByCreation);
        Add(MessageKind.AttributeInfo, info.Written);
        for (var order = 0; fit && order < attributes.Count; order++)
        {
            Add(MessageKind.Attribute, attributes[order].Body, order);
        }
    }
}

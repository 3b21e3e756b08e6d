using System.Text;

namespace Dineof.Formats.Hdf5;

/// <summary>The one group of a file, and the superblock that leads to it.</summary>
internal static class RootGroup
{
    public const int SuperblockSize = 48;

    /// <summary>A header that links to the datasets, in the order given.</summary>
    public static ObjectHeader Header(IReadOnlyList<(string Name, long Address)> links)
    {
        // The three addresses would be those of a heap of links and of its two indices.
        var info = new Hdf5Buffer().Byte(0).Byte(ObjectHeader.InCreationOrder).Long(links.Count)
            .Long(Hdf5Buffer.Undefined).Long(Hdf5Buffer.Undefined).Long(Hdf5Buffer.Undefined);
        var header = new ObjectHeader().Add(MessageKind.LinkInfo, info.Written).Add(MessageKind.GroupInfo, [0, 0]);
        foreach (var (order, link) in links.Index())
        {
            header.Add(MessageKind.Link, Link(link.Name, order, link.Address).Written);
        }

        return header;
    }

    /// <summary>Version 2 is the newest that netCDF-Java parses.</summary>
    public static byte[] Superblock(long root, long fileLength)
    {
        const int Version = 2;
        return new Hdf5Buffer().Byte(0x89).Bytes("HDF\r\n\x1a\n"u8).Byte(Version).Byte(sizeof(long)).Byte(sizeof(long)).Byte(0)
            .Long(0).Long(Hdf5Buffer.Undefined).Long(fileLength).Long(root)
            .Checksum(0)
            .ToArray();
    }

    private static Hdf5Buffer Link(string name, int order, long address)
    {
        const int Version = 1, LengthTakesTwoBytes = 1, HasOrder = 4, HasEncoding = 0x10, Utf8 = 1;
        var bytes = Encoding.UTF8.GetBytes(name);
        var isAscii = bytes.Length == name.Length;
        var isLong = bytes.Length > byte.MaxValue;
        var link = new Hdf5Buffer().Byte(Version)
            .Byte(HasOrder | (isAscii ? 0 : HasEncoding) | (isLong ? LengthTakesTwoBytes : 0))
            .Long(order);
        if (!isAscii)
        {
            link.Byte(Utf8);
        }

        return link.Integer(bytes.Length, isLong ? 2 : 1).Bytes(bytes).Long(address);
    }
}

using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Dineof.Formats.NetCdf;

/// <summary>
/// Rewrites, in place, the object headers of a file that PureHDF has just written, with what libnetcdf needs and PureHDF cannot say:
/// strings that each have their own length, the filters behind <see cref="ChunkSink"/>, fill values, and the variables' creation
/// order, without which libnetcdf opens a file for reading only. Layouts are those of the HDF5 file format specification, version 3.
/// </summary>
internal static class Hdf5HeaderRepair
{
    /// <summary>An attribute that only holds room for the header to grow, and is removed.</summary>
    public const string SpareRoomName = "/spare";

    private const int RootAddressInSuperblock = 36;

    /// <summary>Signature, version, flags and an 8-byte size.</summary>
    private const int Prefix = 14;

    private const int MessagePrefix = 4;

    private enum Kind : byte
    {
        Nil = 0,
        LinkInfo = 2,
        FillValue = 5,
        Link = 6,
        Filters = 11,
        Attribute = 12,
    }

    public static int SpareRoom(int links) => 32 + (sizeof(long) * links);

    public static void Apply(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite);
        Repair(file, BitConverter.ToInt64(Read(file, RootAddressInSuperblock, sizeof(long))));
    }

    private static void Repair(SafeFileHandle file, long address)
    {
        var prefix = Read(file, address, Prefix);
        if (!prefix.AsSpan().StartsWith("OHDR\u0002\u0003"u8))
        {
            throw new InvalidOperationException("PureHDF wrote an object header of an unexpected form.");
        }

        var header = Read(file, address, Prefix + (int)BitConverter.ToInt64(prefix, 6));
        var messages = Messages(header);
        var fill = messages.Where(message => message.Kind == Kind.Attribute).Select(message => new StoredAttribute(message.Body))
            .FirstOrDefault(attribute => attribute.Name == "_FillValue")?.Data;
        var repaired = new List<byte>(prefix);
        var order = 0L;
        foreach (var (kind, body) in messages)
        {
            byte[]? replacement = kind switch
            {
                // Flag 1: creation order is tracked, and the next number follows.
                Kind.LinkInfo => [0, 1, .. BitConverter.GetBytes(messages.LongCount(other => other.Kind == Kind.Link)), .. body[2..]],

                // Flag 4: the link's number follows.
                Kind.Link => [body[0], (byte)(body[1] | 4), .. BitConverter.GetBytes(order++), .. body[2..]],

                // Flag 32: a value follows. Flag 16 says that there is none, and HDF5 1.14 refuses a variable that has both.
                Kind.FillValue when fill is not null =>
                    [body[0], (byte)((body[1] & ~16) | 32), .. BitConverter.GetBytes(fill.Length), .. fill],

                // Shuffle (2) with the stand-in's one parameter, the value size; then deflate (1) at level 1.
                Kind.Filters => [2, 2, 2, 0, 1, 0, 1, 0, .. body[^4..], 1, 0, 1, 0, 1, 0, 1, 0, 0, 0],
                Kind.Attribute => new StoredAttribute(body).Repaired(),
                _ => body,
            };
            if (replacement is not null)
            {
                Append(repaired, kind, replacement);
            }

            if (kind == Kind.Link)
            {
                Repair(file, BitConverter.ToInt64(body.AsSpan(^sizeof(long)..)));
            }
        }

        while (header.Length - repaired.Count - MessagePrefix is >= 0 and var left)
        {
            Append(repaired, Kind.Nil, new byte[left <= ushort.MaxValue ? left : short.MaxValue]);
        }

        byte[] bytes = [.. repaired];
        RandomAccess.Write(file, [.. bytes, .. BitConverter.GetBytes(Lookup3.Hash(bytes))], address);
    }

    private static List<(Kind Kind, byte[] Body)> Messages(byte[] header)
    {
        var messages = new List<(Kind Kind, byte[] Body)>();
        for (var at = Prefix; at < header.Length; at += MessagePrefix + messages[^1].Body.Length)
        {
            messages.Add(((Kind)header[at], header.AsSpan(at + MessagePrefix, BitConverter.ToUInt16(header, at + 1)).ToArray()));
        }

        return messages;
    }

    private static void Append(List<byte> header, Kind kind, byte[] body) =>
        header.AddRange([(byte)kind, .. BitConverter.GetBytes((ushort)body.Length), 0, .. body]);

    private static byte[] Read(SafeFileHandle file, long address, int count)
    {
        var bytes = new byte[count];
        return RandomAccess.Read(file, bytes, address) == count ? bytes : throw new EndOfStreamException("An HDF5 header is cut short.");
    }

    /// <summary>Version and flags; the sizes of the name, the datatype and the dataspace; an encoding; those three; the data.</summary>
    private sealed class StoredAttribute(byte[] body)
    {
        private const int NameStart = 9;
        private const int Opaque = 5;

        public string Name => Encoding.UTF8.GetString(body.AsSpan(NameStart..(TypeStart - 1)));

        public byte[] Data => body[(SpaceStart + BitConverter.ToUInt16(body, 6))..];

        private int TypeStart => NameStart + BitConverter.ToUInt16(body, 2);

        private int SpaceStart => TypeStart + BitConverter.ToUInt16(body, 4);

        /// <summary>Opaque bytes become a string (0x13) of the same size, whose datatype takes 8 bytes.</summary>
        public byte[]? Repaired() =>
            Name == SpareRoomName ? null
            : (body[TypeStart] & 0x0F) != Opaque ? body
            : [.. body[..4], 8, 0, .. body[6..TypeStart], 0x13, 0, 0, 0, .. body.AsSpan(TypeStart + 4, 4), .. body[SpaceStart..]];
    }
}

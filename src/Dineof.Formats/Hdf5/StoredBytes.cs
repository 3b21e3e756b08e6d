namespace Dineof.Formats.Hdf5;

/// <summary>Fetches the structures of an HDF5 file by their addresses.</summary>
/// <param name="stream">The file. Its position is moved.</param>
/// <param name="superblock">What its start says.</param>
/// <param name="largest">The most bytes that one structure may have.</param>
internal sealed class StoredBytes(Stream stream, Superblock superblock, int largest)
{
    private readonly long _length = stream.Length - superblock.Base;

    public Superblock Superblock => superblock;

    /// <summary>Filled in as the structures are checked.</summary>
    public OlderVersions OlderVersions { get; } = new();

    /// <summary>True for the address that stands for none, which has all its bits set.</summary>
    public bool IsUndefined(long address) => (ulong)address == ulong.MaxValue >> (64 - (8 * superblock.AddressSize));

    public bool Holds(long address, long count) => address >= 0 && count >= 0 && address <= _length && count <= _length - address;

    public void Require(long address, long count, string what)
    {
        if (!Holds(address, count))
        {
            throw new InvalidDataException($"{what} lies outside the file");
        }
    }

    public byte[] Read(long address, long count, string what)
    {
        Require(address, count, what);
        return count <= largest ? ReadValues(address, count) : throw new InvalidDataException($"{what} claims {count:N0} bytes");
    }

    /// <summary>Values, unlike structures, may take any number of bytes.</summary>
    public byte[] ReadValues(long address, long count)
    {
        Require(address, count, "a chunk");
        var bytes = new byte[count];
        stream.Position = superblock.Base + address;
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>As many bytes as the file has, up to <paramref name="count"/>.</summary>
    public byte[] Peek(long address, int count) => Holds(address, 0) ? Read(address, Math.Min(count, _length - address), "") : [];
}

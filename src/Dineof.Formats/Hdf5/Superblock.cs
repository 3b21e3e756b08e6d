namespace Dineof.Formats.Hdf5;

/// <summary>What the start of an HDF5 file says about the rest.</summary>
/// <param name="AddressSize">The bytes of an address.</param>
/// <param name="LengthSize">The bytes of a length.</param>
/// <param name="Base">The place in the file from which addresses count.</param>
/// <param name="End">The length that the file had when it was written.</param>
/// <param name="Root">The address of the root group's header.</param>
internal sealed record Superblock(int AddressSize, int LengthSize, long Base, long End, long Root)
{
    /// <summary>Enough for every version.</summary>
    public const int LongestSize = 100;

    /// <summary>The bytes that were put before the file after it was written, as h5jam does. Its own numbers do not count them.</summary>
    public long Shift { get; private init; }

    /// <param name="bytes">The superblock.</param>
    /// <param name="place">Where it was found.</param>
    public static Superblock Parse(byte[] bytes, long place)
    {
        var fields = new Fields(bytes).Skip(8);
        var version = fields.Integer(1);
        var addressSize = (int)fields.Skip(version < 2 ? 4 : 0).Integer(1);
        var lengthSize = (int)fields.Integer(1);
        if (version > 3 || addressSize is not (2 or 4 or 8) || lengthSize is not (2 or 4 or 8))
        {
            throw new InvalidDataException("its superblock is of no known kind");
        }

        var start = fields.Skip(version switch { 0 => 9, 1 => 13, _ => 1 }).Integer(addressSize);
        var end = fields.Skip(addressSize).Integer(addressSize);
        var root = fields.Skip(version < 2 ? 2 * addressSize : 0).Integer(addressSize);
        if (version >= 2)
        {
            Fields.RequireChecksum(bytes.AsSpan(0, fields.Position + sizeof(uint)), "its superblock");
        }

        return new(addressSize, lengthSize, place, end + place - start, root) { Shift = place - start };
    }
}

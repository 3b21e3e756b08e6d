using System.Buffers.Binary;

namespace Dineof.Formats.Hdf5;

/// <summary>Reads the fields of a stored structure in turn. Running past its end is an <see cref="InvalidDataException"/>.</summary>
/// <param name="bytes">The structure.</param>
/// <param name="start">Its address, where that matters.</param>
internal sealed class Fields(ReadOnlyMemory<byte> bytes, long start = 0)
{
    public int Position { get; private set; }

    /// <summary>That of the next field.</summary>
    public long Address => start + Position;

    public int Left => bytes.Length - Position;

    /// <summary>Refuses a structure whose last four bytes are not the checksum of the others.</summary>
    public static void RequireChecksum(ReadOnlySpan<byte> structure, string what)
    {
        if (structure.Length < sizeof(uint) || Lookup3.Hash(structure[..^4]) != BinaryPrimitives.ReadUInt32LittleEndian(structure[^4..]))
        {
            throw new InvalidDataException($"{what} does not match its checksum");
        }
    }

    /// <summary>A little-endian number. One of eight bytes that is too large for any file comes out negative.</summary>
    public long Integer(int size)
    {
        Span<byte> wide = stackalloc byte[sizeof(long)];
        wide.Clear();
        Take(size).Span.CopyTo(wide);
        return BinaryPrimitives.ReadInt64LittleEndian(wide);
    }

    /// <summary>The next byte, which stays to be read; 0 at the end.</summary>
    public byte Peek() => Left > 0 ? bytes.Span[Position] : (byte)0;

    public Fields Skip(long count)
    {
        Take(count);
        return this;
    }

    /// <summary>All that is left, to be read without moving on here.</summary>
    public Fields Rest() => new(bytes[Position..], Address);

    /// <summary>The next bytes, as a structure of their own.</summary>
    public Fields Part(long count) => new(start: Address, bytes: Take(count));

    private ReadOnlyMemory<byte> Take(long count)
    {
        if (count < 0 || count > Left)
        {
            throw new InvalidDataException($"a count of {(ulong)count:N0} bytes does not fit where it stands");
        }

        Position += (int)count;
        return bytes.Slice(Position - (int)count, (int)count);
    }
}

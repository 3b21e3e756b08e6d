using System.Buffers;
using System.Buffers.Binary;

namespace Dineof.Formats.Hdf5;

/// <summary>
/// Collects the fields of HDF5 structures, little-endian. The structures of this folder are those of the HDF5 File Format
/// Specification, version 3.0, with addresses and lengths of eight bytes.
/// </summary>
/// <param name="capacity">The bytes expected. Most structures are tiny, and a file has hundreds.</param>
internal sealed class Hdf5Buffer(int capacity = 48)
{
    /// <summary>The address of something that does not exist, and the limit of a dimension that has none.</summary>
    public const long Undefined = -1;

    private readonly ArrayBufferWriter<byte> _bytes = new(capacity);

    /// <summary>The bytes so far. In a buffer that begins a file, this is the address of what comes next.</summary>
    public int Length => _bytes.WrittenCount;

    public ReadOnlySpan<byte> Written => _bytes.WrittenSpan;

    public Hdf5Buffer Byte(int value) => Integer(value, sizeof(byte));

    public Hdf5Buffer Short(int value) => Integer(checked((ushort)value), sizeof(ushort));

    public Hdf5Buffer Int(long value) => Integer(value, sizeof(uint));

    public Hdf5Buffer Long(long value) => Integer(value, sizeof(long));

    public Hdf5Buffer Integer(long value, int size)
    {
        BinaryPrimitives.WriteInt64LittleEndian(_bytes.GetSpan(sizeof(long)), value);
        _bytes.Advance(size);
        return this;
    }

    public Hdf5Buffer Bytes(ReadOnlySpan<byte> bytes)
    {
        _bytes.Write(bytes);
        return this;
    }

    public Hdf5Buffer Zeros(int count)
    {
        _bytes.GetSpan(count)[..count].Clear();
        _bytes.Advance(count);
        return this;
    }

    /// <summary>Ends the structure that began at <paramref name="start"/> with its checksum.</summary>
    public Hdf5Buffer Checksum(int start) => Int(Lookup3.Hash(Written[start..]));

    public byte[] ToArray() => Written.ToArray();
}

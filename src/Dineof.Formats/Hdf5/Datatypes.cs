using System.Runtime.InteropServices;
using System.Text;

namespace Dineof.Formats.Hdf5;

/// <summary>The datatype messages that NetCDF-4 needs: the class and version, three bytes of flags, the size, then properties.</summary>
internal static class Datatypes
{
    public const int ReferenceListItemSize = 16;

    private const int Version1 = 0x10;

    private enum Class
    {
        Integer = 0,
        Float = 1,
        Text = 3,
        Compound = 6,
        Reference = 7,
        Sequence = 9,
    }

    /// <summary>A sequence of addresses that lies in the global heap: the type of a <c>DIMENSION_LIST</c>.</summary>
    public static byte[] ReferenceSequence => Begin(Class.Sequence, 0, GlobalHeap.SequenceSize).Bytes(Reference).ToArray();

    /// <summary>A dataset's address and the number of one of its dimensions: the type of a <c>REFERENCE_LIST</c>.</summary>
    public static byte[] ReferenceListItem => Begin(Class.Compound, flags: 2, ReferenceListItemSize)
        .Bytes(Member("dataset", 0, Reference))
        .Bytes(Member("dimension", sizeof(long), Number(typeof(int))))
        .ToArray();

    private static byte[] Reference => Begin(Class.Reference, 0, sizeof(long)).ToArray();

    public static byte[] Text(int length, bool isAscii)
    {
        const int Utf8 = 0x10;
        return Begin(Class.Text, isAscii ? 0 : Utf8, length).ToArray();
    }

    public static byte[] Number(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Single => Float(sizeof(float), exponentBits: 8),
        TypeCode.Double => Float(sizeof(double), exponentBits: 11),
        TypeCode.SByte or TypeCode.Int16 or TypeCode.Int32 or TypeCode.Int64 => Integer(Marshal.SizeOf(type), isSigned: true),
        TypeCode.Byte or TypeCode.UInt16 or TypeCode.UInt32 or TypeCode.UInt64 => Integer(Marshal.SizeOf(type), isSigned: false),
        _ => throw new ArgumentException($"NetCDF has no type for {type.Name}.", nameof(type)),
    };

    private static byte[] Integer(int size, bool isSigned)
    {
        const int Signed = 0x08;
        return Begin(Class.Integer, isSigned ? Signed : 0, size).Short(0).Short(8 * size).ToArray();
    }

    /// <summary>IEEE 754: from the lowest bit, the mantissa, the exponent and the sign.</summary>
    private static byte[] Float(int size, int exponentBits)
    {
        const int LeadingOneIsImplied = 0x20;
        var signBit = (8 * size) - 1;
        var mantissaBits = signBit - exponentBits;
        var exponentBias = (1 << (exponentBits - 1)) - 1;
        return Begin(Class.Float, LeadingOneIsImplied | (signBit << 8), size)
            .Short(0).Short(8 * size)
            .Byte(mantissaBits).Byte(exponentBits)
            .Byte(0).Byte(mantissaBits)
            .Int(exponentBias)
            .ToArray();
    }

    /// <summary>The name ends in zeros at a multiple of eight bytes. The 28 bytes after the offset would describe an array.</summary>
    private static byte[] Member(string name, int offset, byte[] type) =>
        new Hdf5Buffer().Bytes(Encoding.ASCII.GetBytes(name)).Zeros(8 - (name.Length % 8)).Int(offset).Zeros(28).Bytes(type).ToArray();

    private static Hdf5Buffer Begin(Class kind, int flags, int size) =>
        new Hdf5Buffer().Byte(Version1 | (int)kind).Integer(flags, 3).Int(size);
}

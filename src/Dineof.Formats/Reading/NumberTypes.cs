using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Dineof.Formats.Reading;

/// <summary>Stored numbers as bytes. Everything past the readers is little-endian, like every machine that the program runs on.</summary>
internal static class NumberTypes
{
    public static int Size(this NumberType type) => type switch
    {
        NumberType.Int8 or NumberType.UInt8 => 1,
        NumberType.Int16 or NumberType.UInt16 or NumberType.Float16 => 2,
        NumberType.Int32 or NumberType.UInt32 or NumberType.Float32 => 4,
        _ => 8,
    };

    public static bool IsInteger(this NumberType type) => type < NumberType.Float16;

    public static bool IsSigned(this NumberType type) =>
        type is NumberType.Int8 or NumberType.Int16 or NumberType.Int32 or NumberType.Int64;

    public static string Label(this NumberType type) => type.ToString().ToLowerInvariant();

    public static NumberType? Integer(int size, bool signed) => size switch
    {
        1 => signed ? NumberType.Int8 : NumberType.UInt8,
        2 => signed ? NumberType.Int16 : NumberType.UInt16,
        4 => signed ? NumberType.Int32 : NumberType.UInt32,
        8 => signed ? NumberType.Int64 : NumberType.UInt64,
        _ => null,
    };

    public static NumberType? Float(int size) => size switch
    {
        2 => NumberType.Float16,
        4 => NumberType.Float32,
        8 => NumberType.Float64,
        _ => null,
    };

    public static double At(this NumberType type, ReadOnlySpan<byte> raw, int index) => type switch
    {
        NumberType.Int8 => (sbyte)raw[index],
        NumberType.UInt8 => raw[index],
        NumberType.Int16 => MemoryMarshal.Cast<byte, short>(raw)[index],
        NumberType.UInt16 => MemoryMarshal.Cast<byte, ushort>(raw)[index],
        NumberType.Int32 => MemoryMarshal.Cast<byte, int>(raw)[index],
        NumberType.UInt32 => MemoryMarshal.Cast<byte, uint>(raw)[index],
        NumberType.Int64 => MemoryMarshal.Cast<byte, long>(raw)[index],
        NumberType.UInt64 => MemoryMarshal.Cast<byte, ulong>(raw)[index],
        NumberType.Float16 => (double)MemoryMarshal.Cast<byte, Half>(raw)[index],
        NumberType.Float32 => MemoryMarshal.Cast<byte, float>(raw)[index],
        _ => MemoryMarshal.Cast<byte, double>(raw)[index],
    };

    /// <summary>The numbers in an array of their own type, as attributes keep them.</summary>
    public static Array ToArray(this NumberType type, ReadOnlySpan<byte> raw) => type switch
    {
        NumberType.Int8 => MemoryMarshal.Cast<byte, sbyte>(raw).ToArray(),
        NumberType.UInt8 => raw.ToArray(),
        NumberType.Int16 => MemoryMarshal.Cast<byte, short>(raw).ToArray(),
        NumberType.UInt16 => MemoryMarshal.Cast<byte, ushort>(raw).ToArray(),
        NumberType.Int32 => MemoryMarshal.Cast<byte, int>(raw).ToArray(),
        NumberType.UInt32 => MemoryMarshal.Cast<byte, uint>(raw).ToArray(),
        NumberType.Int64 => MemoryMarshal.Cast<byte, long>(raw).ToArray(),
        NumberType.UInt64 => MemoryMarshal.Cast<byte, ulong>(raw).ToArray(),
        NumberType.Float16 => Array.ConvertAll(MemoryMarshal.Cast<byte, Half>(raw).ToArray(), half => (float)half),
        NumberType.Float32 => MemoryMarshal.Cast<byte, float>(raw).ToArray(),
        _ => MemoryMarshal.Cast<byte, double>(raw).ToArray(),
    };

    /// <summary>Turns big-endian numbers of the given size into little-endian ones, or back.</summary>
    public static void SwapBytes(Span<byte> raw, int size)
    {
        switch (size)
        {
            case 2:
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, short>(raw), MemoryMarshal.Cast<byte, short>(raw));
                break;
            case 4:
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, int>(raw), MemoryMarshal.Cast<byte, int>(raw));
                break;
            case 8:
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, long>(raw), MemoryMarshal.Cast<byte, long>(raw));
                break;
        }
    }
}

using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Dineof.Formats.Writing;

internal static class BigEndian
{
    /// <summary>Turns little-endian values of <paramref name="size"/> bytes into big-endian ones, in place.</summary>
    public static void Convert(Span<byte> values, int size)
    {
        switch (size)
        {
            case sizeof(short):
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, short>(values), MemoryMarshal.Cast<byte, short>(values));
                break;
            case sizeof(int):
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, int>(values), MemoryMarshal.Cast<byte, int>(values));
                break;
            case sizeof(long):
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, long>(values), MemoryMarshal.Cast<byte, long>(values));
                break;
        }
    }
}

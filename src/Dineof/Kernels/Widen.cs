using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Dineof.Kernels;

/// <summary>
/// Reads small numbers into the lanes of floats. The maps are whole blocks, and <c>first</c> is a multiple of the number of those lanes.
/// </summary>
internal static class Widen
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Bytes(byte[] map, int first)
    {
        var place = first % Vector128<byte>.Count;
        var bytes = Vector128.Create(map, first - place).AsVector();
        var half = place < Vector<ushort>.Count ? Vector.WidenLower(bytes) : Vector.WidenUpper(bytes);
        return Vector.ConvertToSingle(HalfOf(half, place).As<uint, int>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> ShortFloats(ShortFloat[] map, int first)
    {
        var bits = MemoryMarshal.Cast<ShortFloat, ushort>(map.AsSpan(first - (first % Vector<ushort>.Count)));
        return ShortFloat.Values(HalfOf(new(bits), first));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> HalfOf(Vector<ushort> both, int first) =>
        first % Vector<ushort>.Count == 0 ? Vector.WidenLower(both) : Vector.WidenUpper(both);
}

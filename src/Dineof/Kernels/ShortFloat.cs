using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dineof.Kernels;

/// <summary>
/// A number that is not negative, in two bytes and to within 0.2%: the leading bits of a float, without its sign. Unlike with
/// <see cref="Half"/>, converting it is one shift.
/// </summary>
internal readonly struct ShortFloat
{
    private const int DroppedBits = 15;

    private readonly ushort _bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ShortFloat(float value) => _bits = (ushort)((BitConverter.SingleToUInt32Bits(value) + (1 << (DroppedBits - 1))) >> DroppedBits);

    public float Value => BitConverter.UInt32BitsToSingle((uint)_bits << DroppedBits);

    /// <summary>The values of a vector of them, given their widened bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Values(Vector<uint> bits) => (bits << DroppedBits).As<uint, float>();
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dineof.Kernels;

/// <summary>Masks of one bit a pixel, which cost a 32nd of the memory traffic of the values that they go with.</summary>
internal static class Bits
{
    private static ReadOnlySpan<uint> LaneBits => [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(this uint[] bits, int index) => ((bits[index >> 5] >> index) & 1) != 0;

    public static void Set(this uint[] bits, int index) => bits[index >> 5] |= 1u << index;

    public static void Unset(this uint[] bits, int index) => bits[index >> 5] &= ~(1u << index);

    /// <summary>The number of bits set in a stretch of whole words.</summary>
    public static int CountSet(this uint[] bits, int start, int length)
    {
        var count = 0;
        foreach (var word in bits.AsSpan(start >> 5, length >> 5))
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    /// <summary>All ones in the lanes whose bits are set, for the vector of pixels that starts at <paramref name="index"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Lanes(this uint[] bits, int index) => Lanes(bits[index >> 5] >> index);

    /// <summary>The same for the lowest bits of a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Lanes(uint word)
    {
        var lanes = Vector.LoadUnsafe(ref MemoryMarshal.GetReference(LaneBits));
        return Vector.Equals(new Vector<uint>(word) & lanes, lanes).As<uint, float>();
    }
}

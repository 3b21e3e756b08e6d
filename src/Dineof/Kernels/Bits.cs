using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dineof.Kernels;

/// <summary>Masks of one bit a pixel, which cost a 32nd of the memory traffic of the values that they go with.</summary>
internal static class Bits
{
    /// <summary>Each bit of a word on its own.</summary>
    public static ReadOnlySpan<uint> Singly =>
    [
        1u << 0, 1u << 1, 1u << 2, 1u << 3, 1u << 4, 1u << 5, 1u << 6, 1u << 7,
        1u << 8, 1u << 9, 1u << 10, 1u << 11, 1u << 12, 1u << 13, 1u << 14, 1u << 15,
        1u << 16, 1u << 17, 1u << 18, 1u << 19, 1u << 20, 1u << 21, 1u << 22, 1u << 23,
        1u << 24, 1u << 25, 1u << 26, 1u << 27, 1u << 28, 1u << 29, 1u << 30, 1u << 31,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(this uint[] bits, int index) => ((bits[index >> 5] >> index) & 1) != 0;

    public static void Set(this uint[] bits, int index) => bits[index >> 5] |= 1u << index;

    public static void Unset(this uint[] bits, int index) => bits[index >> 5] &= ~(1u << index);

    /// <summary>A new mask of the bits that either has.</summary>
    public static uint[] Or(this uint[] bits, uint[] others)
    {
        var either = new uint[bits.Length];
        TensorPrimitives.BitwiseOr<uint>(bits, others, either);
        return either;
    }

    /// <summary>A new mask of the bits that the others lack.</summary>
    public static uint[] Except(this uint[] bits, uint[] others)
    {
        var left = new uint[bits.Length];
        TensorPrimitives.OnesComplement<uint>(others, left);
        TensorPrimitives.BitwiseAnd<uint>(bits, left, left);
        return left;
    }

    /// <summary>A new mask with some more bits set.</summary>
    public static uint[] With(this uint[] bits, int[] indices)
    {
        uint[] more = [.. bits];
        Array.ForEach(indices, more.Set);
        return more;
    }

    /// <summary>The number of bits set in a segment of whole words.</summary>
    public static int CountSet(this uint[] bits, int start, int length)
    {
        var count = 0;
        foreach (var word in bits.AsSpan(start >> 5, length >> 5))
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    /// <summary>The numbers of the bits that are set, rising.</summary>
    public static int[] Numbers(this uint[] bits)
    {
        var numbers = new int[bits.CountSet(0, 32 * bits.Length)];
        var count = 0;
        foreach (var number in new SetBits(bits, 0, 32 * bits.Length))
        {
            numbers[count++] = number;
        }

        return numbers;
    }

    /// <summary>All ones in the lanes whose bits are set, for the vector of pixels that starts at <paramref name="index"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Lanes(this uint[] bits, int index) => Lanes(bits[index >> 5] >> index);

    /// <summary>The same for the lowest bits of a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Lanes(uint word)
    {
        var lanes = Vector.LoadUnsafe(ref MemoryMarshal.GetReference(Singly));
        return Vector.Equals(new Vector<uint>(word) & lanes, lanes).As<uint, float>();
    }
}

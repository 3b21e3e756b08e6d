using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dineof.Formats.Writing;

/// <summary>
/// Deflate blocks (RFC 1951) for the lowest bytes of floats, which are noise with runs over land. zlib spends most of a file's time on
/// coding that noise, and gains nothing. Here it is stored as it is, and only the runs are coded.
/// </summary>
internal static class NoiseBlocks
{
    /// <summary>A run costs about 8 bytes, with the header of the stored block after it.</summary>
    private const int ShortestRun = 16;

    private const int ShortestMatch = 3, LongestMatch = 258;

    /// <summary>True where the bytes outside long runs have so much entropy that coding them would save under a fifth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Suit(ReadOnlySpan<byte> plane)
    {
        const int Samples = 2048;
        const double LeastBits = 6.5;
        if (plane.Length < Samples)
        {
            return false;
        }

        Span<int> counts = stackalloc int[256];
        var sampled = 0;
        for (var i = sizeof(ulong); i + sizeof(ulong) <= plane.Length; i += (plane.Length / Samples) | 1)
        {
            if (!IsRun(plane, i) && !IsRun(plane, i + 1 - sizeof(ulong)))
            {
                sampled++;
                counts[plane[i]]++;
            }
        }

        var bits = 0.0;
        foreach (var count in counts)
        {
            bits += count == 0 ? 0 : count * Math.Log2((double)sampled / count);
        }

        return bits >= LeastBits * sampled;
    }

    /// <summary>Writes blocks that end on a whole byte, and of which none is marked as the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(ReadOnlySpan<byte> bytes, Stream into)
    {
        var bits = new BitWriter(into);
        var done = 0;
        for (var i = 0; i + sizeof(ulong) <= bytes.Length; i += sizeof(ulong))
        {
            if (!IsRun(bytes, i))
            {
                continue;
            }

            var start = done + bytes[done..i].LastIndexOfAnyExcept(bytes[i]) + 1;
            var end = bytes[i..].IndexOfAnyExcept(bytes[i]) is >= 0 and var length ? i + length : bytes.Length;
            if (end - start >= ShortestRun)
            {
                Store(bytes[done..(start + 1)], ref bits);
                done = start + 1 + Repeat(end - start - 1, ref bits);
            }

            i = end - sizeof(ulong);
        }

        Store(bytes[done..], ref bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsRun(ReadOnlySpan<byte> bytes, int start) =>
        MemoryMarshal.Read<ulong>(bytes[start..]) == bytes[start] * 0x0101_0101_0101_0101UL;

    /// <summary>At least one stored block, even of no bytes, as that ends the byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Store(ReadOnlySpan<byte> bytes, ref BitWriter bits)
    {
        do
        {
            var length = Math.Min(bytes.Length, ushort.MaxValue);
            bits.Add(0b000, 3);
            bits.EndByte();
            bits.Add(length, 16);
            bits.Add(length ^ ushort.MaxValue, 16);
            bits.Into.Write(bytes[..length]);
            bytes = bytes[length..];
        }
        while (!bytes.IsEmpty);
    }

    /// <summary>A block in the fixed codes that repeats the last byte. It returns how often, which may be two fewer than asked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Repeat(int count, ref BitWriter bits)
    {
        const int EndOfBlock = 256, BitsOfDistanceOne = 5;
        bits.Add(0b010, 3);
        var left = count;
        while (left >= ShortestMatch)
        {
            var length = Math.Min(left, LongestMatch);
            var above = length - ShortestMatch;
            var extraBits = length == LongestMatch ? 0 : Math.Max(0, BitOperations.Log2((uint)above) - 2);
            bits.AddSymbol(length == LongestMatch ? 285 : 257 + (4 * extraBits) + (above >> extraBits));
            bits.Add(above & ((1 << extraBits) - 1), extraBits + BitsOfDistanceOne);
            left -= length;
        }

        bits.AddSymbol(EndOfBlock);
        return count - left;
    }

    /// <summary>Deflate fills each byte from its lowest bit.</summary>
    private struct BitWriter(Stream into)
    {
        private int _pending, _count;

        public readonly Stream Into => into;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int value, int count)
        {
            _pending |= value << _count;
            for (_count += count; _count >= 8; _count -= 8)
            {
                into.WriteByte((byte)_pending);
                _pending >>= 8;
            }
        }

        /// <summary>The fixed code of a symbol from 256 up. Codes go with their highest bit first.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddSymbol(int symbol)
        {
            var (code, count) = symbol < 280 ? (symbol - 256, 7) : (0b1100_0000 + symbol - 280, 8);
            var reversed = 0;
            for (var bit = 0; bit < count; bit++)
            {
                reversed = (reversed << 1) | ((code >> bit) & 1);
            }

            Add(reversed, count);
        }

        public void EndByte() => Add(0, -_count & 7);
    }
}

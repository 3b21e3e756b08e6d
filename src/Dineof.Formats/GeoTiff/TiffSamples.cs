using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dineof.Formats.Reading;

namespace Dineof.Formats.GeoTiff;

/// <summary>The steps from a decompressed block to plain little-endian samples.</summary>
internal static class TiffSamples
{
    /// <summary>Fills the target with every n-th sample of the source.</summary>
    public static void Pick(ReadOnlySpan<byte> source, Span<byte> target, int size, int n)
    {
        switch (n == 1 ? 0 : size)
        {
            case 0: source[..target.Length].CopyTo(target); break;
            case 1: Pick<byte>(source, target, n); break;
            case 2: Pick<short>(source, target, n); break;
            case 4: Pick<int>(source, target, n); break;
            default: Pick<long>(source, target, n); break;
        }
    }

    public static void UndoPredictor(Span<byte> block, TiffPage page)
    {
        var size = page.Type.Size();
        var planes = page.Predictor == 3 ? ArrayPool<byte>.Shared.Rent(page.RowBytes) : null;
        for (var start = 0; page.Predictor > 1 && start < block.Length; start += page.RowBytes)
        {
            var row = block.Slice(start, page.RowBytes);
            switch (page.Predictor == 3 ? 1 : size)
            {
                case 1: Accumulate<byte>(row, page.Interleaved); break;
                case 2: Accumulate<short>(row, page.Interleaved); break;
                case 4: Accumulate<int>(row, page.Interleaved); break;
                default: Accumulate<long>(row, page.Interleaved); break;
            }

            if (planes is not null)
            {
                row.CopyTo(planes);
                BytePlanes.Join(planes.AsSpan(0, row.Length), row, size, highFirst: true);
            }
        }

        if (planes is not null)
        {
            ArrayPool<byte>.Shared.Return(planes);
        }
    }

    /// <summary>Widens samples of an odd number of bits, in place. It works from the end, so that none is overwritten unread.</summary>
    public static void WidenBits(Span<byte> block, int storedRowBytes, TiffPage page)
    {
        var size = page.Type.Size();
        for (var row = (block.Length / page.RowBytes) - 1; row >= 0; row--)
        {
            for (var sample = (page.RowBytes / size) - 1; sample >= 0; sample--)
            {
                var value = 0u;
                for (var bit = (long)sample * page.Bits; bit < (sample + 1L) * page.Bits; bit++)
                {
                    value = (value << 1) | (uint)((block[(row * storedRowBytes) + (int)(bit / 8)] >> (int)(7 - (bit % 8))) & 1);
                }

                MemoryMarshal.AsBytes(new ReadOnlySpan<uint>(in value))[..size].CopyTo(block[((row * page.RowBytes) + (sample * size))..]);
            }
        }
    }

    private static void Pick<T>(ReadOnlySpan<byte> source, Span<byte> target, int n)
        where T : unmanaged
    {
        var from = MemoryMarshal.Cast<byte, T>(source);
        var to = MemoryMarshal.Cast<byte, T>(target);
        for (var i = 0; i < to.Length; i++)
        {
            to[i] = from[i * n];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate<T>(Span<byte> row, int stride)
        where T : unmanaged, IAdditionOperators<T, T, T>
    {
        var values = MemoryMarshal.Cast<byte, T>(row);
        for (var lane = 0; lane < stride; lane++)
        {
            var sum = values[lane];
            for (var i = lane + stride; i < values.Length; i += stride)
            {
                values[i] = sum += values[i];
            }
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dineof.Formats.Reading;

/// <summary>
/// HDF5's shuffle and TIFF's floating-point predictor both store the first bytes of all numbers, then all the second ones.
/// </summary>
internal static class BytePlanes
{
    /// <summary>Puts the numbers together again, little-endian. Bytes beyond the last whole number are copied as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Join(ReadOnlySpan<byte> planes, Span<byte> into, int size, bool highFirst)
    {
        var count = planes.Length / size;
        var (first, step) = highFirst ? ((size - 1) * count, -count) : (0, count);
        var target = MemoryMarshal.Cast<byte, Vector<ushort>>(into);
        var done = 0;
        for (var at = 0; size is 2 or 4 && done + Vector<byte>.Count <= count; done += Vector<byte>.Count, at += size)
        {
            var (low, high) = Pair(planes[(first + done)..], planes[(first + step + done)..]);
            if (size == 2)
            {
                (target[at], target[at + 1]) = (low, high);
                continue;
            }

            var (upperLow, upperHigh) = Pair(planes[(first + (2 * step) + done)..], planes[(first + (3 * step) + done)..]);
            (target[at], target[at + 1]) = Pair(low, upperLow);
            (target[at + 2], target[at + 3]) = Pair(high, upperHigh);
        }

        for (var plane = 0; plane < size; plane++)
        {
            var bytes = planes.Slice(first + (plane * step), count);
            for (var i = done; i < bytes.Length; i++)
            {
                into[(i * size) + plane] = bytes[i];
            }
        }

        planes[(count * size)..].CopyTo(into[(count * size)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<ushort>, Vector<ushort>) Pair(ReadOnlySpan<byte> lowBytes, ReadOnlySpan<byte> highBytes)
    {
        Vector<byte> low = new(lowBytes), high = new(highBytes);
        return (Vector.WidenLower(low) | (Vector.WidenLower(high) << 8), Vector.WidenUpper(low) | (Vector.WidenUpper(high) << 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<ushort>, Vector<ushort>) Pair(Vector<ushort> low, Vector<ushort> high) => (
        Vector.AsVectorUInt16(Vector.WidenLower(low) | (Vector.WidenLower(high) << 16)),
        Vector.AsVectorUInt16(Vector.WidenUpper(low) | (Vector.WidenUpper(high) << 16)));
}

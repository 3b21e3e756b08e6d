using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Dineof.Kernels;

/// <summary>Transposes matrices whose sides are multiples of 8.</summary>
internal static class Transpose
{
    private const int Side = 8;

    /// <summary>Writes to[column · rows + row] = from[row · columns + column].</summary>
    public static void Run(Span<float> from, Span<float> to, int rows, int columns) => Run(from, columns, to, rows, columns);

    /// <summary>The same where the rows that are read begin <paramref name="stride"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(Span<float> from, int stride, Span<float> to, int rows, int columns)
    {
        if ((rows | columns) % Side != 0 || from.Length < ((rows - 1) * stride) + columns || to.Length < rows * columns)
        {
            throw new ArgumentException($"{rows} by {columns} values are not whole blocks of these spans.", nameof(rows));
        }

        for (var row = 0; row < rows; row += Side)
        {
            for (var column = 0; column < columns; column += Side)
            {
                ref var source = ref from[(row * stride) + column];
                ref var target = ref to[(column * rows) + row];
                FourColumns(ref source, (nuint)stride, ref target, (nuint)rows);
                FourColumns(ref Unsafe.Add(ref source, 4), (nuint)stride, ref Unsafe.Add(ref target, 4 * rows), (nuint)rows);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FourColumns(ref float from, nuint fromStride, ref float to, nuint toStride)
    {
        if (!Avx.IsSupported)
        {
            for (nuint at = 0; at < 4 * Side; at++)
            {
                Unsafe.Add(ref to, (at / Side * toStride) + (at % Side)) = Unsafe.Add(ref from, (at % Side * fromStride) + (at / Side));
            }

            return;
        }

        // Loading rows four apart into the two halves spares the shuffles across halves, which are the slow ones.
        ref var lower = ref Unsafe.Add(ref from, 4 * fromStride);
        var a = Vector256.Create(Vector128.LoadUnsafe(ref from), Vector128.LoadUnsafe(ref lower));
        var b = Vector256.Create(Vector128.LoadUnsafe(ref from, fromStride), Vector128.LoadUnsafe(ref lower, fromStride));
        var c = Vector256.Create(Vector128.LoadUnsafe(ref from, 2 * fromStride), Vector128.LoadUnsafe(ref lower, 2 * fromStride));
        var d = Vector256.Create(Vector128.LoadUnsafe(ref from, 3 * fromStride), Vector128.LoadUnsafe(ref lower, 3 * fromStride));
        var lowAc = Avx.UnpackLow(a, c);
        var highAc = Avx.UnpackHigh(a, c);
        var lowBd = Avx.UnpackLow(b, d);
        var highBd = Avx.UnpackHigh(b, d);
        Avx.UnpackLow(lowAc, lowBd).StoreUnsafe(ref to);
        Avx.UnpackHigh(lowAc, lowBd).StoreUnsafe(ref to, toStride);
        Avx.UnpackLow(highAc, highBd).StoreUnsafe(ref to, 2 * toStride);
        Avx.UnpackHigh(highAc, highBd).StoreUnsafe(ref to, 3 * toStride);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dineof.Kernels;

/// <summary>
/// Rows as weighted sums of other rows. A block of up to 6 rows by 2 vectors stays in registers: twelve independent multiply-adds
/// hide the instruction's latency, and with their operands fit the 16 registers of AVX2.
/// </summary>
internal static class CombineKernel<TVectors, TVector>
    where TVectors : struct, IVectors<TVector>
    where TVector : struct
{
    private const int FewestRows = Panel.RowBlock, MostRows = 6;

    /// <summary>A number that the compiler knows, so that it leaves the unused rows out of the loop.</summary>
    private interface IRows
    {
        static abstract int Count { get; }
    }

    /// <summary>
    /// Returns the total that the stores add up. One narrow column of the inputs stays in the first-level cache for all the outputs.
    /// The caller has checked the sizes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Run<TStore>(WeightMatrix matrix, Panel input, Panel output, int length, ReadOnlySpan<uint> mask)
        where TStore : struct, IStore
    {
        // Rows are dealt evenly into blocks, so that no block is too small to hide the latency.
        var blocks = (matrix.Outputs + MostRows - 1) / MostRows;
        var (least, larger) = Math.DivRem(Math.Max(matrix.Outputs, FewestRows * blocks), Math.Max(1, blocks));
        var maskRows = mask.IsEmpty ? 0 : Panel.PadRows(output.Rows);
        var total = 0.0;
        for (var pixel = 0; pixel < length; pixel += 2 * TVectors.Count)
        {
            var column = new Column
            {
                Weights = ref matrix[0, 0],
                Input = ref input[0][pixel],
                Output = ref output[0][pixel],
                Words = ref Unsafe.Add(ref MemoryMarshal.GetReference(mask), pixel / Panel.PixelBlock * maskRows),
                Bits = ref Unsafe.Add(ref MemoryMarshal.GetReference(Bits.Singly), pixel % Panel.PixelBlock),
                Inputs = matrix.Inputs,
                InStride = input.Stride,
                OutStride = output.Stride,
            };
            var largerEnd = larger * (least + 1);
            var end = (blocks * least) + larger;
            total += Blocks<TStore>(in column, least + 1, 0, largerEnd) + Blocks<TStore>(in column, least, largerEnd, end);
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Blocks<TStore>(in Column column, int rows, int first, int end)
        where TStore : struct, IStore => first == end ? 0 : rows switch
        {
            FewestRows => Blocks<Four, TStore>(in column, first, end),
            MostRows => Blocks<Six, TStore>(in column, first, end),
            _ => Blocks<Five, TStore>(in column, first, end),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Blocks<TRows, TStore>(in Column column, nint row, nint end)
        where TRows : struct, IRows
        where TStore : struct, IStore
    {
        var total = Vector<float>.Zero;
        for (; row < end; row += TRows.Count)
        {
            TVector a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default;
            TVector d0 = default, d1 = default, e0 = default, e1 = default, f0 = default, f1 = default;
            nint inputs = column.Inputs, inStride = column.InStride;
            ref var input = ref column.Input;
            ref var a = ref Unsafe.Add(ref column.Weights, row * inputs);
            ref var b = ref Unsafe.Add(ref a, inputs);
            ref var c = ref Unsafe.Add(ref b, inputs);
            ref var d = ref Unsafe.Add(ref c, inputs);
            ref var e = ref Unsafe.Add(ref d, TRows.Count > 4 ? inputs : 0);
            ref var f = ref Unsafe.Add(ref e, TRows.Count > 5 ? inputs : 0);
            for (nint i = 0, at = 0; i < inputs; i++, at += inStride)
            {
                var x0 = TVectors.Load(ref input, (nuint)at);
                var x1 = TVectors.Load(ref input, (nuint)(at + TVectors.Count));
                Accumulate(Unsafe.Add(ref a, i), x0, x1, ref a0, ref a1);
                Accumulate(Unsafe.Add(ref b, i), x0, x1, ref b0, ref b1);
                Accumulate(Unsafe.Add(ref c, i), x0, x1, ref c0, ref c1);
                Accumulate(Unsafe.Add(ref d, i), x0, x1, ref d0, ref d1);
                if (TRows.Count > 4)
                {
                    Accumulate(Unsafe.Add(ref e, i), x0, x1, ref e0, ref e1);
                }

                if (TRows.Count > 5)
                {
                    Accumulate(Unsafe.Add(ref f, i), x0, x1, ref f0, ref f1);
                }
            }

            var stride = column.OutStride;
            ref var to = ref Unsafe.Add(ref column.Output, row * stride);
            ref var words = ref Unsafe.Add(ref column.Words, row);
            ref var bits = ref column.Bits;
            Put<TStore>(ref to, a0, a1, ref words, ref bits, ref total);
            to = ref Unsafe.Add(ref to, stride);
            Put<TStore>(ref to, b0, b1, ref Unsafe.Add(ref words, 1), ref bits, ref total);
            to = ref Unsafe.Add(ref to, stride);
            Put<TStore>(ref to, c0, c1, ref Unsafe.Add(ref words, 2), ref bits, ref total);
            to = ref Unsafe.Add(ref to, stride);
            Put<TStore>(ref to, d0, d1, ref Unsafe.Add(ref words, 3), ref bits, ref total);
            if (TRows.Count > 4)
            {
                to = ref Unsafe.Add(ref to, stride);
                Put<TStore>(ref to, e0, e1, ref Unsafe.Add(ref words, 4), ref bits, ref total);
            }

            if (TRows.Count > 5)
            {
                Put<TStore>(ref Unsafe.Add(ref to, stride), f0, f1, ref Unsafe.Add(ref words, 5), ref bits, ref total);
            }
        }

        return Vector.Sum(total);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(float weight, TVector x0, TVector x1, ref TVector sum0, ref TVector sum1)
    {
        var factor = TVectors.Repeat(weight);
        sum0 = TVectors.MultiplyAdd(factor, x0, sum0);
        sum1 = TVectors.MultiplyAdd(factor, x1, sum1);
    }

    /// <summary>A store takes two usual vectors, which is one wide one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put<TStore>(ref float to, TVector first, TVector second, ref uint word, ref uint bits, ref Vector<float> total)
        where TStore : struct, IStore
    {
        if (typeof(TVector) == typeof(Vector<float>))
        {
            TStore.Put(ref to, TVectors.Lower(first), TVectors.Lower(second), ref word, ref bits, ref total);
            return;
        }

        ref var further = ref Unsafe.Add(ref to, TVectors.Count);
        ref var furtherBits = ref Unsafe.Add(ref bits, TVectors.Count);
        TStore.Put(ref to, TVectors.Lower(first), TVectors.Upper(first), ref word, ref bits, ref total);
        TStore.Put(ref further, TVectors.Lower(second), TVectors.Upper(second), ref word, ref furtherBits, ref total);
    }

    /// <summary>Where two vectors of pixels lie in the first row of each operand.</summary>
    private ref struct Column
    {
        public ref float Weights, Input, Output;
        public ref uint Words, Bits;
        public nint Inputs, InStride, OutStride;
    }

    private readonly struct Four : IRows
    {
        public static int Count => 4;
    }

    private readonly struct Five : IRows
    {
        public static int Count => 5;
    }

    private readonly struct Six : IRows
    {
        public static int Count => 6;
    }
}

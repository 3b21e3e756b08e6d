using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dineof.Kernels;

/// <summary>
/// The two matrix products that all the heavy work is made of. Both keep a block of 4 rows by 2 vectors in registers: eight
/// independent multiply-adds hide the instruction's latency, and fit the 16 registers of AVX2 without spills.
/// </summary>
internal static class PanelProducts
{
    private const int ManyInputs = 64;

    /// <summary>output[j][p] = Σ mixing[j, i] input[i][p], over the first <paramref name="length"/> pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(Mixing mixing, Panel input, Panel output, int length)
    {
        Check(input, mixing.Inputs, length);
        Check(output, mixing.Outputs, length);

        // With many inputs, one narrow column of them stays in the first-level cache for all the outputs.
        var width = mixing.Inputs >= ManyInputs ? 2 * Vector<float>.Count : length;
        ref var from = ref input[0][0];
        ref var to = ref output[0][0];
        for (var start = 0; start < length; start += width)
        {
            for (var row = 0; row < mixing.Outputs; row += Panel.RowBlock)
            {
                ref var block = ref Unsafe.Add(ref to, (row * output.Stride) + start);
                CombineBlock(mixing.Block(row), ref Unsafe.Add(ref from, start), input.Stride, ref block, output.Stride, width);
            }
        }
    }

    /// <summary>As <see cref="Combine"/> for the four outputs from <paramref name="firstOutput"/> on, which go to the first rows.</summary>
    public static void CombineBlock(Mixing mixing, int firstOutput, Panel input, Panel output, int length)
    {
        Check(input, mixing.Inputs, length);
        Check(output, Panel.RowBlock, length);
        CombineBlock(mixing.Block(firstOutput), ref input[0][0], input.Stride, ref output[0][0], output.Stride, length);
    }

    /// <summary>sums[b·stride + a] += Σ left[a][p] right[b][p], with the stride the padded number of left rows.</summary>
    /// <param name="left">The rows a.</param>
    /// <param name="leftRows">How many.</param>
    /// <param name="right">The rows b.</param>
    /// <param name="rightRows">How many.</param>
    /// <param name="length">The number of pixels.</param>
    /// <param name="sums">The sums to add to.</param>
    /// <param name="next">The rows that follow those of <paramref name="left"/>, to prefetch.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddInner(
        Panel left, int leftRows, Panel right, int rightRows, int length, Span<double> sums, Upcoming? next = null)
    {
        Check(left, leftRows, length);
        Check(right, rightRows, length);
        var (stride, prefetched) = (Panel.PadRows(leftRows), 0);
        for (var a = 0; a < leftRows; a += Panel.RowBlock)
        {
            for (var b = 0; b < rightRows; b += 2)
            {
                if (next is { } upcoming && prefetched < Math.Min(leftRows, a + Panel.RowBlock))
                {
                    upcoming.Prefetch(prefetched++, length);
                }

                InnerBlock(ref left[a][0], left.Stride, ref right[b][0], right.Stride, length, sums[((b * stride) + a)..], stride);
            }
        }
    }

    /// <summary>As <see cref="AddInner"/> for a panel with itself: only a ≥ b is certain to be summed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddSymmetric(Panel panel, int rows, int length, Span<double> sums)
    {
        Check(panel, rows, length);
        var stride = Panel.PadRows(rows);
        for (var a = 0; a < rows; a += Panel.RowBlock)
        {
            for (var b = 0; b < Math.Min(rows, a + Panel.RowBlock); b += 2)
            {
                InnerBlock(ref panel[a][0], panel.Stride, ref panel[b][0], panel.Stride, length, sums[((b * stride) + a)..], stride);
            }
        }
    }

    /// <summary>The length of the sums for a product of so many rows.</summary>
    public static int SumsLength(int leftRows, int rightRows) => Panel.PadRows(leftRows) * Panel.PadRows(rightRows);

    private static void Check(Panel panel, int rows, int length)
    {
        if (rows > Panel.PadRows(panel.Rows) || (uint)length > panel.Pixels || length % Panel.PixelBlock != 0)
        {
            throw new ArgumentException($"{rows} rows of {length} pixels are not whole blocks of this panel.", nameof(panel));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CombineBlock(
        ReadOnlySpan<float> weights, ref float input, nint inStride, ref float output, nint outStride, int length)
    {
        nuint lanes = (nuint)Vector<float>.Count;
        ref var first = ref MemoryMarshal.GetReference(weights);
        for (nuint pixel = 0; pixel < (nuint)length; pixel += 2 * lanes)
        {
            Vector<float> a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default, d0 = default, d1 = default;
            var at = (nint)pixel;
            for (nint w = 0; w < weights.Length; w += Panel.RowBlock, at += inStride)
            {
                var x0 = Vector.LoadUnsafe(ref input, (nuint)at);
                var x1 = Vector.LoadUnsafe(ref input, (nuint)at + lanes);
                Accumulate(new(Unsafe.Add(ref first, w)), x0, x1, ref a0, ref a1);
                Accumulate(new(Unsafe.Add(ref first, w + 1)), x0, x1, ref b0, ref b1);
                Accumulate(new(Unsafe.Add(ref first, w + 2)), x0, x1, ref c0, ref c1);
                Accumulate(new(Unsafe.Add(ref first, w + 3)), x0, x1, ref d0, ref d1);
            }

            ref var to = ref Unsafe.Add(ref output, pixel);
            Store(a0, a1, ref to);
            Store(b0, b1, ref Unsafe.Add(ref to, outStride));
            Store(c0, c1, ref Unsafe.Add(ref to, 2 * outStride));
            Store(d0, d1, ref Unsafe.Add(ref to, 3 * outStride));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void InnerBlock(
        ref float left, nint leftStride, ref float right, nint rightStride, int length, Span<double> sums, int stride)
    {
        Vector<float> a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default, d0 = default, d1 = default;
        ref var leftB = ref Unsafe.Add(ref left, leftStride);
        ref var leftC = ref Unsafe.Add(ref leftB, leftStride);
        ref var leftD = ref Unsafe.Add(ref leftC, leftStride);
        ref var right1 = ref Unsafe.Add(ref right, rightStride);
        for (nuint pixel = 0; pixel < (nuint)length; pixel += (nuint)Vector<float>.Count)
        {
            var x0 = Vector.LoadUnsafe(ref right, pixel);
            var x1 = Vector.LoadUnsafe(ref right1, pixel);
            Accumulate(Vector.LoadUnsafe(ref left, pixel), x0, x1, ref a0, ref a1);
            Accumulate(Vector.LoadUnsafe(ref leftB, pixel), x0, x1, ref b0, ref b1);
            Accumulate(Vector.LoadUnsafe(ref leftC, pixel), x0, x1, ref c0, ref c1);
            Accumulate(Vector.LoadUnsafe(ref leftD, pixel), x0, x1, ref d0, ref d1);
        }

        // Single precision over a few dozen terms a lane, double precision from there on.
        sums[stride + 3] += Vector.Sum(d1);
        sums[stride + 2] += Vector.Sum(c1);
        sums[stride + 1] += Vector.Sum(b1);
        sums[stride] += Vector.Sum(a1);
        sums[3] += Vector.Sum(d0);
        sums[2] += Vector.Sum(c0);
        sums[1] += Vector.Sum(b0);
        sums[0] += Vector.Sum(a0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(Vector<float> factor, Vector<float> x0, Vector<float> x1, ref Vector<float> sum0, ref Vector<float> sum1)
    {
        sum0 = Vector.MultiplyAddEstimate(factor, x0, sum0);
        sum1 = Vector.MultiplyAddEstimate(factor, x1, sum1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<float> first, Vector<float> second, ref float to)
    {
        first.StoreUnsafe(ref to);
        second.StoreUnsafe(ref to, (nuint)Vector<float>.Count);
    }
}

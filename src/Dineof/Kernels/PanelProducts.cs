using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Dineof.Kernels;

/// <summary>The two matrix products that all the heavy work is made of. Sizes are checked here, and not in the kernels.</summary>
internal static class PanelProducts
{
    /// <summary>output[j][p] = Σ matrix[j, i] input[i][p], over the first <paramref name="length"/> pixels.</summary>
    public static void Combine(WeightMatrix matrix, Panel input, Panel output, int length)
    {
        Check(input, matrix.Inputs, length);
        Check(output, matrix.Outputs, length);
        Run<Overwrite>(matrix, input, output, length, []);
    }

    /// <summary>
    /// As <see cref="Combine"/> in the gaps alone; returns the sum of the squared changes. For each block of pixels in turn, the mask
    /// has a word for each of the output's padded rows.
    /// </summary>
    public static double CombineIntoGaps(WeightMatrix matrix, Panel input, Panel output, uint[] observed, int length)
    {
        Check(input, matrix.Inputs, length);
        Check(output, matrix.Outputs, length);
        ArgumentOutOfRangeException.ThrowIfLessThan(observed.Length, Panel.PadRows(output.Rows) * (length / Panel.PixelBlock));
        return Run<IntoGaps>(matrix, input, output, length, observed);
    }

    /// <summary>sums[b·stride + a] += Σ left[a][p] right[b][p], with the stride the padded number of left rows.</summary>
    /// <param name="left">The rows a.</param>
    /// <param name="leftRows">How many.</param>
    /// <param name="right">The rows b.</param>
    /// <param name="rightRows">How many.</param>
    /// <param name="length">The number of pixels.</param>
    /// <param name="sums">The sums to add to.</param>
    /// <param name="next">A panel like <paramref name="left"/> that is needed next, to prefetch.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddInner(
        Panel left, int leftRows, Panel right, int rightRows, int length, Span<double> sums, Panel? next = null)
    {
        Check(left, leftRows, length);
        Check(right, rightRows, length);
        var stride = Panel.PadRows(leftRows);
        var fetched = next is null ? leftRows : 0;
        var upcoming = next ?? left;
        ref var firstRight = ref right[0][0];
        for (var a = 0; a < leftRows; a += Panel.RowBlock)
        {
            ref var block = ref left[a][0];
            var due = Math.Min(leftRows, a + Panel.RowBlock);
            for (var b = 0; b < rightRows; b += InnerKernel.RightRows)
            {
                ref var ahead = ref fetched < due ? ref upcoming[fetched++][0] : ref block;
                ref var others = ref Unsafe.Add(ref firstRight, b * right.Stride);
                InnerKernel.Block(ref block, left.Stride, ref others, right.Stride, length, sums[((b * stride) + a)..], stride, ref ahead);
            }

            for (; fetched < due; fetched++)
            {
                Panel.Prefetch(upcoming[fetched], 0, length);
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
            ref var block = ref panel[a][0];
            for (var b = 0; b < Math.Min(rows, a + Panel.RowBlock); b += InnerKernel.RightRows)
            {
                InnerKernel.Block(
                    ref block, panel.Stride, ref panel[b][0], panel.Stride, length, sums[((b * stride) + a)..], stride, ref block);
            }
        }
    }

    /// <summary>Each pixel's sum of squares over the first rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SumSquares(Panel panel, int rows, Span<float> into)
    {
        Check(panel, rows, into.Length);
        ref var first = ref panel[0][0];
        var to = into.Vectors();
        for (var i = 0; i < to.Length; i += 2)
        {
            Vector<float> even = default, odd = default;
            for (nuint row = 0, at = (nuint)(i * Vector<float>.Count); row < (nuint)rows; row++, at += (nuint)panel.Stride)
            {
                var x0 = Vector.LoadUnsafe(ref first, at);
                var x1 = Vector.LoadUnsafe(ref first, at + (nuint)Vector<float>.Count);
                even = Vector.MultiplyAddEstimate(x0, x0, even);
                odd = Vector.MultiplyAddEstimate(x1, x1, odd);
            }

            to[i] = even;
            to[i + 1] = odd;
        }
    }

    /// <summary>The length of the sums for a product of so many rows.</summary>
    public static int SumsLength(int leftRows, int rightRows) => Panel.PadRows(leftRows) * PadRight(rightRows);

    /// <summary>So many right rows of an inner product cost no more than the given number.</summary>
    public static int PadRight(int rows) => (rows + InnerKernel.RightRows - 1) / InnerKernel.RightRows * InnerKernel.RightRows;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Run<TStore>(WeightMatrix matrix, Panel input, Panel output, int length, ReadOnlySpan<uint> mask)
        where TStore : struct, IStore => WideVectors.AreFaster
            ? CombineKernel<WideVectors, Vector512<float>>.Run<TStore>(matrix, input, output, length, mask)
            : CombineKernel<UsualVectors, Vector<float>>.Run<TStore>(matrix, input, output, length, mask);

    private static void Check(Panel panel, int rows, int length)
    {
        if (rows > panel.Rows || (uint)length > panel.Pixels || length % Panel.PixelBlock != 0)
        {
            throw new ArgumentException($"{rows} rows of {length} pixels are not whole blocks of this panel.", nameof(panel));
        }
    }
}

using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Dineof.Eofs.Solver;

/// <summary>
/// Dot products in double precision. A covariance matrix squares the data's range, so single precision would lose every mode that
/// holds under a millionth of the variance, as a trend or a seasonal cycle easily makes the interesting ones do.
/// </summary>
internal static class Dots
{
    /// <summary>into[a][intoStart + b] += Σ left[a][leftStart + i] right[b][i], for i below <paramref name="length"/>.</summary>
    public static void Add(
        ReadOnlySpan<double[]> left, int leftStart, ReadOnlySpan<double[]> right, int length, ReadOnlySpan<double[]> into, int intoStart)
    {
        var blocked = length < Vector<double>.Count ? 0 : right.Length / 4 * 4;
        for (var b = 0; b < right.Length; b += b < blocked ? 4 : 1)
        {
            var a = 0;
            for (; b < blocked && a + 2 <= left.Length; a += 2)
            {
                AddBlock(
                    left[a].AsSpan(leftStart, length), left[a + 1].AsSpan(leftStart, length), right.Slice(b, 4),
                    into[a].AsSpan(intoStart + b, 4), into[a + 1].AsSpan(intoStart + b, 4));
            }

            for (; a < left.Length; a++)
            {
                for (var each = b; each < b + (b < blocked ? 4 : 1); each++)
                {
                    into[a][intoStart + each] += TensorPrimitives.Dot<double>(
                        left[a].AsSpan(leftStart, length), right[each].AsSpan(0, length));
                }
            }
        }
    }

    /// <summary>The matrix of all products left[a] · right[b], with b running fastest.</summary>
    public static double[] Table(ReadOnlySpan<double[]> left, ReadOnlySpan<double[]> right)
    {
        var table = Vectors.Zeros(left.Length, right.Length);
        Add(left, 0, right, left[0].Length, table, 0);
        return [.. table.SelectMany(row => row)];
    }

    /// <summary>Two rows by four: eight independent sums hide the multiply-add's latency, and each load serves several.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddBlock(
        Span<double> first, Span<double> second, ReadOnlySpan<double[]> right, Span<double> into0, Span<double> into1)
    {
        var length = first.Length;
        Span<double> r0 = right[0].AsSpan(0, length), r1 = right[1].AsSpan(0, length);
        Span<double> r2 = right[2].AsSpan(0, length), r3 = right[3].AsSpan(0, length);
        ref double x = ref first[0], y = ref second[0], p = ref r0[0], q = ref r1[0], r = ref r2[0], s = ref r3[0];
        Vector<double> xp = default, xq = default, xr = default, xs = default, yp = default, yq = default, yr = default, ys = default;
        var whole = length - (length % Vector<double>.Count);
        for (nuint i = 0; i < (nuint)whole; i += (nuint)Vector<double>.Count)
        {
            Vector<double> xi = Vector.LoadUnsafe(ref x, i), yi = Vector.LoadUnsafe(ref y, i);
            Accumulate(Vector.LoadUnsafe(ref p, i), xi, yi, ref xp, ref yp);
            Accumulate(Vector.LoadUnsafe(ref q, i), xi, yi, ref xq, ref yq);
            Accumulate(Vector.LoadUnsafe(ref r, i), xi, yi, ref xr, ref yr);
            Accumulate(Vector.LoadUnsafe(ref s, i), xi, yi, ref xs, ref ys);
        }

        AddSums(into0, Vector.Sum(xp), Vector.Sum(xq), Vector.Sum(xr), Vector.Sum(xs));
        AddSums(into1, Vector.Sum(yp), Vector.Sum(yq), Vector.Sum(yr), Vector.Sum(ys));
        for (var i = whole; i < length; i++)
        {
            AddSums(into0, first[i] * r0[i], first[i] * r1[i], first[i] * r2[i], first[i] * r3[i]);
            AddSums(into1, second[i] * r0[i], second[i] * r1[i], second[i] * r2[i], second[i] * r3[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        Vector<double> right, Vector<double> x, Vector<double> y, ref Vector<double> withX, ref Vector<double> withY)
    {
        withX = Vector.MultiplyAddEstimate(right, x, withX);
        withY = Vector.MultiplyAddEstimate(right, y, withY);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddSums(Span<double> into, double p, double q, double r, double s)
    {
        into[0] += p;
        into[1] += q;
        into[2] += r;
        into[3] += s;
    }
}

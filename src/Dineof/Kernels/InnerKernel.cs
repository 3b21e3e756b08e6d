using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Dineof.Kernels;

/// <summary>The dot products of 4 left rows with 3 right rows, whose twelve sums and four operands fill the registers of AVX2.</summary>
internal static class InnerKernel
{
    public const int RightRows = 3;

    /// <summary>Adds to sums[b·stride + a], and meanwhile prefetches as many pixels from <paramref name="ahead"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Block(
        ref float left, nint leftStride, ref float right, nint rightStride, int length, Span<double> sums, int stride, ref float ahead)
    {
        Vector<float> a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        Vector<float> c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
        ref var leftB = ref Unsafe.Add(ref left, leftStride);
        ref var leftC = ref Unsafe.Add(ref leftB, leftStride);
        ref var leftD = ref Unsafe.Add(ref leftC, leftStride);
        ref var right1 = ref Unsafe.Add(ref right, rightStride);
        ref var right2 = ref Unsafe.Add(ref right1, rightStride);
        for (nuint pixel = 0; pixel < (nuint)length; pixel += (nuint)Vector<float>.Count)
        {
            Panel.Prefetch(ref Unsafe.Add(ref ahead, pixel));
            var x0 = Vector.LoadUnsafe(ref right, pixel);
            var x1 = Vector.LoadUnsafe(ref right1, pixel);
            var x2 = Vector.LoadUnsafe(ref right2, pixel);
            Accumulate(Vector.LoadUnsafe(ref left, pixel), x0, x1, x2, ref a0, ref a1, ref a2);
            Accumulate(Vector.LoadUnsafe(ref leftB, pixel), x0, x1, x2, ref b0, ref b1, ref b2);
            Accumulate(Vector.LoadUnsafe(ref leftC, pixel), x0, x1, x2, ref c0, ref c1, ref c2);
            Accumulate(Vector.LoadUnsafe(ref leftD, pixel), x0, x1, x2, ref d0, ref d1, ref d2);
        }

        // Single precision over a few dozen terms a lane, double precision from there on.
        ref var first = ref MemoryMarshal.GetReference(sums[..((2 * stride) + Panel.RowBlock)]);
        AddTotals(a0, b0, c0, d0, ref first);
        AddTotals(a1, b1, c1, d1, ref Unsafe.Add(ref first, stride));
        AddTotals(a2, b2, c2, d2, ref Unsafe.Add(ref first, 2 * stride));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        Vector<float> factor, Vector<float> x0, Vector<float> x1, Vector<float> x2,
        ref Vector<float> sum0, ref Vector<float> sum1, ref Vector<float> sum2)
    {
        CombineKernel.Accumulate(factor, x0, x1, ref sum0, ref sum1);
        sum2 = Vector.MultiplyAddEstimate(factor, x2, sum2);
    }

    /// <summary>Adds the total of each vector's lanes to four sums in a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTotals(Vector<float> a, Vector<float> b, Vector<float> c, Vector<float> d, ref double sums)
    {
        if (Avx.IsSupported && Vector<float>.Count == Vector256<float>.Count)
        {
            var halves = Avx.HorizontalAdd(
                Avx.HorizontalAdd(a.AsVector256(), b.AsVector256()), Avx.HorizontalAdd(c.AsVector256(), d.AsVector256()));
            (Vector256.LoadUnsafe(ref sums) + Avx.ConvertToVector256Double(halves.GetLower() + halves.GetUpper())).StoreUnsafe(ref sums);
            return;
        }

        sums += Vector.Sum(a);
        Unsafe.Add(ref sums, 1) += Vector.Sum(b);
        Unsafe.Add(ref sums, 2) += Vector.Sum(c);
        Unsafe.Add(ref sums, 3) += Vector.Sum(d);
    }
}

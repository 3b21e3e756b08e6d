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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Block(
        ref float left, nint leftStride, ref float right, nint rightStride, int length, Span<double> sums, int stride, ref float ahead)
    {
        if (WideVectors.AreFaster)
        {
            Block<WideVectors, Vector512<float>>(ref left, leftStride, ref right, rightStride, length, sums, stride, ref ahead);
            return;
        }

        Block<UsualVectors, Vector<float>>(ref left, leftStride, ref right, rightStride, length, sums, stride, ref ahead);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Block<TVectors, TVector>(
        ref float left, nint leftStride, ref float right, nint rightStride, int length, Span<double> sums, int stride, ref float ahead)
        where TVectors : struct, IVectors<TVector>
        where TVector : struct
    {
        TVector a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        TVector c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
        ref var leftB = ref Unsafe.Add(ref left, leftStride);
        ref var leftC = ref Unsafe.Add(ref leftB, leftStride);
        ref var leftD = ref Unsafe.Add(ref leftC, leftStride);
        ref var right1 = ref Unsafe.Add(ref right, rightStride);
        ref var right2 = ref Unsafe.Add(ref right1, rightStride);
        for (nuint pixel = 0; pixel < (nuint)length; pixel += (nuint)TVectors.Count)
        {
            Panel.Prefetch(ref Unsafe.Add(ref ahead, pixel));
            var x0 = TVectors.Load(ref right, pixel);
            var x1 = TVectors.Load(ref right1, pixel);
            var x2 = TVectors.Load(ref right2, pixel);
            Accumulate(TVectors.Load(ref left, pixel), x0, x1, x2, ref a0, ref a1, ref a2);
            Accumulate(TVectors.Load(ref leftB, pixel), x0, x1, x2, ref b0, ref b1, ref b2);
            Accumulate(TVectors.Load(ref leftC, pixel), x0, x1, x2, ref c0, ref c1, ref c2);
            Accumulate(TVectors.Load(ref leftD, pixel), x0, x1, x2, ref d0, ref d1, ref d2);
        }

        // Single precision over a few dozen terms a lane, double precision from there on.
        ref var first = ref MemoryMarshal.GetReference(sums[..((2 * stride) + Panel.RowBlock)]);
        AddTotals(Fold(a0), Fold(b0), Fold(c0), Fold(d0), ref first);
        AddTotals(Fold(a1), Fold(b1), Fold(c1), Fold(d1), ref Unsafe.Add(ref first, stride));
        AddTotals(Fold(a2), Fold(b2), Fold(c2), Fold(d2), ref Unsafe.Add(ref first, 2 * stride));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Accumulate(TVector factor, TVector x0, TVector x1, TVector x2, ref TVector sum0, ref TVector sum1, ref TVector sum2)
        {
            sum0 = TVectors.MultiplyAdd(factor, x0, sum0);
            sum1 = TVectors.MultiplyAdd(factor, x1, sum1);
            sum2 = TVectors.MultiplyAdd(factor, x2, sum2);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<float> Fold(TVector sum) =>
            typeof(TVector) == typeof(Vector<float>) ? TVectors.Lower(sum) : TVectors.Lower(sum) + TVectors.Upper(sum);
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

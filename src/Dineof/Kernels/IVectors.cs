using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Dineof.Kernels;

/// <summary>The arithmetic of the matrix products on one kind of vector, so that each is written once for both widths.</summary>
internal interface IVectors<TVector>
    where TVector : struct
{
    /// <summary>The floats in a vector.</summary>
    static abstract int Count { get; }

    static abstract TVector Load(ref float first, nuint offset);

    static abstract TVector Repeat(float value);

    static abstract TVector MultiplyAdd(TVector left, TVector right, TVector sum);

    /// <summary>The first lanes, as a usual vector.</summary>
    static abstract Vector<float> Lower(TVector vector);

    /// <summary>The lanes beyond those, or zeros if there are none.</summary>
    static abstract Vector<float> Upper(TVector vector);
}

/// <summary>The runtime's own choice, which stops at 256 bits.</summary>
internal readonly struct UsualVectors : IVectors<Vector<float>>
{
    public static int Count => Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Load(ref float first, nuint offset) => Vector.LoadUnsafe(ref first, offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Repeat(float value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> MultiplyAdd(Vector<float> left, Vector<float> right, Vector<float> sum) =>
        Vector.MultiplyAddEstimate(left, right, sum);

    public static Vector<float> Lower(Vector<float> vector) => vector;

    public static Vector<float> Upper(Vector<float> vector) => Vector<float>.Zero;
}

/// <summary>AVX-512. It wins in the matrix products, which are bound by arithmetic; the other loops wait for memory.</summary>
internal readonly struct WideVectors : IVectors<Vector512<float>>
{
    public static bool AreFaster => Vector512.IsHardwareAccelerated && Count == 2 * Vector<float>.Count;

    public static int Count => Vector512<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Load(ref float first, nuint offset) => Vector512.LoadUnsafe(ref first, offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Repeat(float value) => Vector512.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> MultiplyAdd(Vector512<float> left, Vector512<float> right, Vector512<float> sum) =>
        Vector512.MultiplyAddEstimate(left, right, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Lower(Vector512<float> vector) => vector.GetLower().AsVector();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Upper(Vector512<float> vector) => vector.GetUpper().AsVector();
}

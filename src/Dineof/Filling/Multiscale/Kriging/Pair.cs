using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>A column of two numbers. Each lane of the vectors belongs to another pixel.</summary>
internal readonly record struct Pair(Vector<double> First, Vector<double> Second)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair operator +(in Pair left, in Pair right) => new(left.First + right.First, left.Second + right.Second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair operator *(in Pair pair, Vector<double> factor) => new(pair.First * factor, pair.Second * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Dot(in Pair other) => (First * other.First) + (Second * other.Second);
}

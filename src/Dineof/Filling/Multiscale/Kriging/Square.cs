using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>A 2 by 2 matrix with the rows (A, B) and (C, D). Each lane of the vectors belongs to another pixel.</summary>
internal readonly record struct Square(Vector<double> A, Vector<double> B, Vector<double> C, Vector<double> D)
{
    public Square Transposed
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(A, C, B, D);
    }

    /// <summary>The same matrix in every lane.</summary>
    public static Square Of(double a, double b, double c, double d) => new(new(a), new(b), new(c), new(d));

    /// <summary>In each lane, that lane of the matrix with its number. The last one serves the lanes that are left.</summary>
    public static Square OfLanes(IReadOnlyList<Square> matrices)
    {
        var joined = matrices[^1];
        for (var lane = 0; lane < matrices.Count - 1; lane++)
        {
            var (a, b, c, d) = matrices[lane];
            joined = new(
                joined.A.WithElement(lane, a[lane]),
                joined.B.WithElement(lane, b[lane]),
                joined.C.WithElement(lane, c[lane]),
                joined.D.WithElement(lane, d[lane]));
        }

        return joined;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Square operator *(in Square left, in Square right) => new(
        Vector.MultiplyAddEstimate(left.A, right.A, left.B * right.C),
        Vector.MultiplyAddEstimate(left.A, right.B, left.B * right.D),
        Vector.MultiplyAddEstimate(left.C, right.A, left.D * right.C),
        Vector.MultiplyAddEstimate(left.C, right.B, left.D * right.D));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair operator *(in Square matrix, in Pair column) => new(
        Vector.MultiplyAddEstimate(matrix.A, column.First, matrix.B * column.Second),
        Vector.MultiplyAddEstimate(matrix.C, column.First, matrix.D * column.Second));

    /// <summary>This matrix plus the column times the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Square PlusProduct(in Pair column, in Pair row) => new(
        Vector.MultiplyAddEstimate(column.First, row.First, A),
        Vector.MultiplyAddEstimate(column.First, row.Second, B),
        Vector.MultiplyAddEstimate(column.Second, row.First, C),
        Vector.MultiplyAddEstimate(column.Second, row.Second, D));
}

using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Dineof.Kernels;

/// <summary>Distances in pixels on a grid, by a two-pass chamfer transform, which overstates a straight line by at most 8%.</summary>
internal static class DistanceMap
{
    private const float Diagonal = 1.41421356f;

    /// <summary>
    /// Takes 0 at the sources and a large number elsewhere, and lowers each value to its distance from the nearest source.
    /// If the grid <paramref name="wraps"/>, its last column lies next to its first.
    /// </summary>
    public static void Spread(Span<float> distances, int rows, int columns, bool wraps = false)
    {
        var offered = new float[columns];
        for (var row = 0; row < rows; row++)
        {
            Relax(distances.Slice(row * columns, columns), row > 0 ? distances.Slice((row - 1) * columns, columns) : [], offered, wraps);
        }

        for (var row = rows - 2; row >= 0; row--)
        {
            Relax(distances.Slice(row * columns, columns), distances.Slice((row + 1) * columns, columns), offered, wraps);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Relax(Span<float> row, ReadOnlySpan<float> previous, Span<float> offered, bool wraps)
    {
        if (!previous.IsEmpty)
        {
            TensorPrimitives.Add(previous, 1f, offered);
            TensorPrimitives.Min(row, offered, row);
            TensorPrimitives.Add(previous, Diagonal, offered);
            TensorPrimitives.Min(row[1..], offered[..^1], row[1..]);
            TensorPrimitives.Min(row[..^1], offered[1..], row[..^1]);
            if (wraps)
            {
                row[0] = Math.Min(row[0], offered[^1]);
                row[^1] = Math.Min(row[^1], offered[0]);
            }
        }

        // The two directions are independent chains, so running them together hides their latency.
        var rightwards = row[0];
        var leftwards = row[^1];
        for (int i = 1, j = row.Length - 2; j >= 0; i++, j--)
        {
            rightwards = float.MinNative(row[i], rightwards + 1);
            row[i] = rightwards;
            leftwards = float.MinNative(row[j], leftwards + 1);
            row[j] = leftwards;
        }

        if (wraps)
        {
            CarryAcrossSeam(row);
        }
    }

    /// <summary>Goes on from each end of a row into the other, for as long as that is the shorter way.</summary>
    private static void CarryAcrossSeam(Span<float> row)
    {
        var fromLast = row[^1] + 1;
        for (var i = 0; i < row.Length && fromLast < row[i]; i++, fromLast++)
        {
            row[i] = fromLast;
        }

        var fromFirst = row[0] + 1;
        for (var i = row.Length - 1; i >= 0 && fromFirst < row[i]; i--, fromFirst++)
        {
            row[i] = fromFirst;
        }
    }
}

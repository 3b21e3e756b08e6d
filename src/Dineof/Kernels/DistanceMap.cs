using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Dineof.Kernels;

/// <summary>Distances in pixels on a grid, by a two-pass chamfer transform, which overstates a straight line by at most 8%.</summary>
internal static class DistanceMap
{
    private const float Diagonal = 1.41421356f;

    /// <summary>
    /// Takes 0 at the sources and a large number elsewhere, and lowers each value to its distance from the nearest source.
    /// </summary>
    public static void Spread(Span<float> distances, int rows, int columns)
    {
        var offered = new float[columns];
        for (var row = 0; row < rows; row++)
        {
            Relax(distances.Slice(row * columns, columns), row > 0 ? distances.Slice((row - 1) * columns, columns) : [], offered);
        }

        for (var row = rows - 2; row >= 0; row--)
        {
            Relax(distances.Slice(row * columns, columns), distances.Slice((row + 1) * columns, columns), offered);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Relax(Span<float> row, ReadOnlySpan<float> previous, Span<float> offered)
    {
        if (!previous.IsEmpty)
        {
            TensorPrimitives.Add(previous, 1f, offered);
            TensorPrimitives.Min(row, offered, row);
            TensorPrimitives.Add(previous, Diagonal, offered);
            TensorPrimitives.Min(row[1..], offered[..^1], row[1..]);
            TensorPrimitives.Min(row[..^1], offered[1..], row[..^1]);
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
    }
}

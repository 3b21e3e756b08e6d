using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dineof.Kernels;

/// <summary>
/// Distances in pixels on a grid, by steps along rows, columns and diagonals, which overstates a straight line by at most 8%.
/// The order of a path's steps does not matter. So those along a row come first, and the others are then taken by whole rows.
/// </summary>
internal static class DistanceMap
{
    private const float Diagonal = 1.41421356f;

    /// <summary>
    /// Takes 0 at the sources and a large number elsewhere, and lowers each value to its distance from the nearest source.
    /// If the grid <paramref name="wraps"/>, its last column lies next to its first.
    /// </summary>
    public static void Spread(Span<float> distances, int rows, int columns, bool wraps = false)
    {
        for (var row = 0; row < rows; row++)
        {
            SpreadAlong(distances.Slice(row * columns, columns), wraps);
            if (row > 0)
            {
                StepFrom(distances.Slice((row - 1) * columns, columns), distances.Slice(row * columns, columns), wraps);
            }
        }

        for (var row = rows - 2; row >= 0; row--)
        {
            StepFrom(distances.Slice((row + 1) * columns, columns), distances.Slice(row * columns, columns), wraps);
        }
    }

    /// <summary>Measures each stretch between a row's own sources from its two ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SpreadAlong(Span<float> row, bool wraps)
    {
        // Integers are searched a vector at a time, and floats are not.
        var bits = MemoryMarshal.Cast<float, int>(row);
        var firstSource = bits.IndexOf(0);
        if (firstSource < 0)
        {
            return;
        }

        var beforeRow = wraps ? bits.LastIndexOf(0) - row.Length : float.NegativeInfinity;
        var afterRow = wraps ? firstSource + row.Length : float.PositiveInfinity;
        for (var end = 0; bits[end..].IndexOfAnyExcept(0) is >= 0 and var sources;)
        {
            var start = end + sources;
            var length = bits[start..].IndexOf(0);
            end = length < 0 ? row.Length : start + length;
            var left = start > 0 ? start - 1 : beforeRow;
            var right = end < row.Length ? end : afterRow;
            for (var i = start; i < end; i++)
            {
                row[i] = float.MinNative(row[i], float.MinNative(i - left, right - i));
            }
        }
    }

    /// <summary>Offers each pixel of a row the ways from the three that touch it in the next row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void StepFrom(ReadOnlySpan<float> next, Span<float> row, bool wraps)
    {
        var last = row.Length - 1;
        var i = 1;
        for (; i + Vector<float>.Count <= last; i += Vector<float>.Count)
        {
            var straight = new Vector<float>(next[i..]) + Vector<float>.One;
            var slanting = Vector.MinNative(new Vector<float>(next[(i - 1)..]), new(next[(i + 1)..])) + new Vector<float>(Diagonal);
            Vector.MinNative(new Vector<float>(row[i..]), Vector.MinNative(straight, slanting)).CopyTo(row[i..]);
        }

        for (; i < last; i++)
        {
            Offer(ref row[i], next[i - 1], next[i], next[i + 1]);
        }

        // A pixel in place of a neighbour that it lacks offers only a longer way.
        Offer(ref row[0], next[wraps ? last : 0], next[0], next[Math.Min(1, last)]);
        Offer(ref row[last], next[Math.Max(0, last - 1)], next[last], next[wraps ? 0 : last]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Offer(ref float distance, float left, float straight, float right) =>
        distance = float.MinNative(distance, float.MinNative(straight + 1, float.MinNative(left, right) + Diagonal));
}

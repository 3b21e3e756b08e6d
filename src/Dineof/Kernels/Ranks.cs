using System.Runtime.CompilerServices;

namespace Dineof.Kernels;

/// <summary>Finds one rank of some values in linear time, where a sort would find them all.</summary>
internal static class Ranks
{
    /// <summary>The value that sorting would put at <paramref name="rank"/>. The values are reordered; NaN has no rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Select(Span<float> values, int rank)
    {
        while (true)
        {
            var first = values[0];
            var middle = values[values.Length / 2];
            var last = values[^1];
            var pivot = Math.Max(Math.Min(first, middle), Math.Min(Math.Max(first, middle), last));
            var below = MoveToFront(values, pivot);
            if (rank < below)
            {
                values = values[..below];
                continue;
            }

            // Setting the pivot's equals aside too keeps a flat field from taking quadratic time.
            var upTo = below + MoveToFront(values[below..], float.BitIncrement(pivot));
            if (rank < upTo || upTo == below)
            {
                return pivot;
            }

            values = values[upTo..];
            rank -= upTo;
        }
    }

    /// <summary>Moves the values under a limit to the front and counts them. Every value is swapped, so no branch is guessed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int MoveToFront(Span<float> values, float limit)
    {
        var count = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += value < limit ? 1 : 0;
        }

        return count;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Dineof.Kernels;

/// <summary>
/// Element-wise steps that treat observed pixels and gaps apart. Spans are whole blocks, and begin at bit <c>start</c> of the mask.
/// </summary>
internal static class Masked
{
    /// <summary>Writes the mask of the finite values, and sets the others to zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MarkFinite(Span<float> values, uint[] observed, int start)
    {
        var all = MemoryMarshal.Cast<float, Vector128<float>>(values);
        observed.AsSpan(start / Panel.PixelBlock, values.Length / Panel.PixelBlock).Clear();
        for (var i = 0; i < all.Length; i++)
        {
            var isFinite = Vector128.IsFinite(all[i]);
            var pixel = start + (i * Vector128<float>.Count);
            all[i] &= isFinite;
            observed[pixel >> 5] |= isFinite.ExtractMostSignificantBits() << pixel;
        }
    }

    /// <summary>Writes the mask of those pixels of another mask whose values exceed a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MarkAbove(ReadOnlySpan<float> values, float limit, uint[] among, int start, uint[] into)
    {
        var all = MemoryMarshal.Cast<float, Vector128<float>>(values);
        into.AsSpan(start / Panel.PixelBlock, values.Length / Panel.PixelBlock).Clear();
        for (var i = 0; i < all.Length; i++)
        {
            var pixel = start + (i * Vector128<float>.Count);
            var above = Vector128.GreaterThan(all[i], Vector128.Create(limit)).ExtractMostSignificantBits();
            into[pixel >> 5] |= (above << pixel) & among[pixel >> 5];
        }
    }

    /// <summary>Puts the estimate into the gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillGaps(Span<float> values, ReadOnlySpan<float> estimate, uint[] observed, int start)
    {
        var to = values.Vectors();
        var from = estimate.Vectors()[..to.Length];
        for (var i = 0; i < to.Length; i++)
        {
            var seen = observed.Lanes(start + (i * Vector<float>.Count));
            to[i] = Vector.ConditionalSelect(seen, to[i], from[i]);
        }
    }

    /// <summary>Puts the estimate plus its correction into the gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillGapsWithSum(
        Span<float> values, ReadOnlySpan<float> estimate, ReadOnlySpan<float> correction, uint[] observed, int start)
    {
        var to = values.Vectors();
        var from = estimate.Vectors()[..to.Length];
        var added = correction.Vectors()[..to.Length];
        for (var i = 0; i < to.Length; i++)
        {
            var seen = observed.Lanes(start + (i * Vector<float>.Count));
            to[i] = Vector.ConditionalSelect(seen, to[i], from[i] + added[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float SquaresInGaps(ReadOnlySpan<float> values, uint[] observed, int start)
    {
        var from = values.Vectors();
        var sum = Vector<float>.Zero;
        for (var i = 0; i < from.Length; i++)
        {
            sum += Vector.AndNot(from[i] * from[i], observed.Lanes(start + (i * Vector<float>.Count)));
        }

        return Vector.Sum(sum);
    }

    /// <summary>The sum of left less right over the observed pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float SumOfDifferences(ReadOnlySpan<float> left, ReadOnlySpan<float> right, uint[] observed, int start)
    {
        var from = left.Vectors();
        var less = right.Vectors()[..from.Length];
        var sum = Vector<float>.Zero;
        for (var i = 0; i < from.Length; i++)
        {
            sum += (from[i] - less[i]) & observed.Lanes(start + (i * Vector<float>.Count));
        }

        return Vector.Sum(sum);
    }

    /// <summary>At observed pixels, adds weight (value + shift) to the packed sums, and the weight to the packed counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddObserved(
        ReadOnlySpan<float> values, float shift, float weight, uint[] observed, int start, float[] sums, float[] counts)
    {
        var from = values.Vectors();
        var total = sums.AsSpan(start).Vectors()[..from.Length];
        var count = counts.AsSpan(start).Vectors()[..from.Length];
        for (var i = 0; i < from.Length; i++)
        {
            var seen = observed.Lanes(start + (i * Vector<float>.Count));
            total[i] += ((from[i] + new Vector<float>(shift)) * weight) & seen;
            count[i] += new Vector<float>(weight) & seen;
        }
    }

    /// <summary>The extremes of the observed values; the lowest is above the highest if there are none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (float Lowest, float Highest) Range(ReadOnlySpan<float> values, uint[] observed, int start)
    {
        var from = values.Vectors();
        var lowest = new Vector<float>(float.MaxValue);
        var highest = new Vector<float>(float.MinValue);
        for (var i = 0; i < from.Length; i++)
        {
            var seen = observed.Lanes(start + (i * Vector<float>.Count));
            lowest = Vector.MinNative(lowest, Vector.ConditionalSelect(seen, from[i], lowest));
            highest = Vector.MaxNative(highest, Vector.ConditionalSelect(seen, from[i], highest));
        }

        var range = (Lowest: lowest[0], Highest: highest[0]);
        for (var lane = 1; lane < Vector<float>.Count; lane++)
        {
            range = (Math.Min(range.Lowest, lowest[lane]), Math.Max(range.Highest, highest[lane]));
        }

        return range;
    }

    /// <summary>Copies the observed values, with zeros in the gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void KeepObserved(ReadOnlySpan<float> values, uint[] observed, int start, Span<float> into)
    {
        var from = values.Vectors();
        var to = into.Vectors()[..from.Length];
        for (var i = 0; i < to.Length; i++)
        {
            to[i] = from[i] & observed.Lanes(start + (i * Vector<float>.Count));
        }
    }

    /// <summary>As <see cref="KeepObserved"/> for the given blocks of a packed map, which are put end to end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void GatherObserved(float[] map, uint[] observed, ReadOnlySpan<int> blocks, Span<float> into)
    {
        var from = map.AsSpan().Vectors();
        var to = into.Vectors();
        var at = 0;
        var each = Panel.PixelBlock / Vector<float>.Count;
        foreach (var block in blocks)
        {
            for (var i = 0; i < each; i++)
            {
                to[at++] = from[(block * each) + i] & Bits.Lanes(observed[block] >> (i * Vector<float>.Count));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<float>> Vectors(this Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<Vector<float>> Vectors(this ReadOnlySpan<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);
}

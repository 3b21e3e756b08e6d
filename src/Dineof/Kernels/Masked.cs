using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dineof.Kernels;

/// <summary>Element-wise steps that treat observed pixels and gaps apart. Spans are whole blocks, and begin at bit <c>start</c> of the mask.</summary>
internal static class Masked
{
    /// <summary>Puts the estimate into the gaps, and returns the sum of the squared changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float FillGaps(Span<float> values, ReadOnlySpan<float> estimate, uint[] observed, int start)
    {
        var to = values.Vectors();
        var from = estimate.Vectors()[..to.Length];
        var change = Vector<float>.Zero;
        for (var i = 0; i < to.Length; i++)
        {
            var next = Vector.ConditionalSelect(observed.Lanes(start + (i * Vector<float>.Count)), to[i], from[i]);
            var step = next - to[i];
            change = Vector.MultiplyAddEstimate(step, step, change);
            to[i] = next;
        }

        return Vector.Sum(change);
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

    /// <summary>Copies the observed values, times a factor, with zeros in the gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void KeepObserved(ReadOnlySpan<float> values, float factor, uint[] observed, int start, Span<float> into)
    {
        var from = values.Vectors();
        var to = into.Vectors()[..from.Length];
        for (var i = 0; i < to.Length; i++)
        {
            to[i] = (from[i] * factor) & observed.Lanes(start + (i * Vector<float>.Count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<float>> Vectors(this Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<Vector<float>> Vectors(this ReadOnlySpan<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);
}

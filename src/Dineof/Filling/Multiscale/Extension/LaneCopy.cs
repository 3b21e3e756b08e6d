using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Extension;

/// <summary>Moves a segment of up to eight problems into the lanes of one vector a pixel, and back.</summary>
internal sealed class LaneCopy
{
    /// <summary>Pixels at a time: few enough to stay in the first-level cache.</summary>
    public const int SegmentPixels = 128;

    private const int Lanes = Extender.Lanes;

    /// <summary>How many pixels ahead to prefetch. Sixteen arrays at once are more than the hardware follows well.</summary>
    private const int Ahead = 2 * SegmentPixels;

    private readonly AlignedFloats _rows = new(Lanes * SegmentPixels);
    private readonly AlignedFloats _pixels = new(Lanes * SegmentPixels);
    private readonly uint[] _words = new uint[Lanes * SegmentPixels / Panel.PixelBlock];

    /// <summary>The segment: r after <see cref="Load"/>, and G before <see cref="Store"/>.</summary>
    public Span<Vector256<float>> Pixels => MemoryMarshal.Cast<float, Vector256<float>>(_pixels.Span);

    /// <summary>After <see cref="Load"/>, each problem's mask for each block of pixels.</summary>
    public ReadOnlySpan<Vector256<uint>> Words => MemoryMarshal.Cast<uint, Vector256<uint>>(_words);

    /// <summary>Reads the segment from a variable's pixel <paramref name="first"/> on. Lanes with no problem are never observed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<ExtensionProblem> problems, FieldPart part, int first)
    {
        var start = part.Start + first;
        var length = Math.Min(SegmentPixels, part.Length - first);
        var rows = _rows.Span;
        Array.Clear(_words);
        for (var lane = 0; lane < problems.Length; lane++)
        {
            ref readonly var problem = ref problems[lane];
            Read(problem.Input, problem.Prediction, start, rows.Slice(lane * length, length));
            for (var block = 0; block < length / Panel.PixelBlock; block++)
            {
                _words[(block * Lanes) + lane] = problem.Observed?[(start / Panel.PixelBlock) + block] ?? uint.MaxValue;
            }
        }

        Transpose.Run(rows, _pixels.Span, Lanes, length);
    }

    /// <summary>Writes the segment out, in the form that each problem asks for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Store(ReadOnlySpan<ExtensionProblem> problems, FieldPart part, int first)
    {
        var start = part.Start + first;
        var length = Math.Min(SegmentPixels, part.Length - first);
        Transpose.Run(_pixels.Span, _rows.Span, length, Lanes);
        for (var lane = 0; lane < problems.Length; lane++)
        {
            ref readonly var problem = ref problems[lane];
            var spread = _rows.Span.Slice(lane * length, length);
            var output = problem.Output.AsSpan(start, length);
            if (problem is { FillsGaps: true, Prediction: { } prediction, Observed: { } observed })
            {
                Masked.FillGapsWithSum(output, prediction.AsSpan(start), spread, observed, start);
            }
            else
            {
                Write(problem.LeavesRemainder ? problem.Input.AsSpan(start, length) : [], spread, output);
            }

            if (first + length > part.Count)
            {
                output[(part.Count - first)..].Clear();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Read(float[] input, float[]? less, int start, Span<float> into)
    {
        var to = into.Vectors();
        var from = input.AsSpan(start, into.Length).Vectors()[..to.Length];
        var taken = (less ?? input).AsSpan(start, into.Length).Vectors()[..to.Length];

        // With nothing to subtract, this mask makes the second operand zero, so the loop needs no branch.
        var share = less is null ? Vector<float>.Zero : Vector<float>.AllBitsSet;
        var next = Math.Min(start + Ahead, input.Length - into.Length);
        var nextFrom = input.AsSpan(next, into.Length).Vectors()[..to.Length];
        var nextTaken = (less ?? input).AsSpan(next, into.Length).Vectors()[..to.Length];
        for (var i = 0; i < to.Length; i++)
        {
            Panel.Prefetch(ref Unsafe.As<Vector<float>, float>(ref nextFrom[i]));
            Panel.Prefetch(ref Unsafe.As<Vector<float>, float>(ref nextTaken[i]));
            to[i] = from[i] - (taken[i] & share);
        }
    }

    /// <summary>Writes G, or, given an input, that less G.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write(Span<float> input, Span<float> spread, Span<float> output)
    {
        var to = output.Vectors();
        var taken = spread.Vectors()[..to.Length];
        var from = input.Vectors();
        for (var i = 0; i < to.Length; i++)
        {
            to[i] = i < from.Length ? from[i] - taken[i] : taken[i];
        }
    }
}

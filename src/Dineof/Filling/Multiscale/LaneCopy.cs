using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale;

/// <summary>
/// Moves the packed scenes of up to eight <see cref="Spreading"/> problems into the lanes of one vector a pixel, and back.
/// </summary>
internal static class LaneCopy
{
    /// <summary>
    /// Long enough for the prefetcher to follow each scene, and short enough that its vectors stay in the first-level cache.
    /// </summary>
    private const int Stretch = 256;

    /// <summary>Writes w and w r.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Load(ReadOnlySpan<Spreading> problems, FieldPart part, Span<Vector256<float>> weights, Span<Vector256<float>> pulls)
    {
        Span<uint> words = stackalloc uint[Extender.Lanes];
        Span<float> differences = stackalloc float[Stretch];
        var weight = Vector256<float>.Zero;
        for (var lane = 0; lane < problems.Length; lane++)
        {
            weight = weight.WithElement(lane, problems[lane].Weight);
        }

        for (var start = 0; start < part.Length; start += Stretch)
        {
            var length = Math.Min(Stretch, part.Length - start);
            for (var lane = 0; lane < problems.Length; lane++)
            {
                scoped Span<float> input = problems[lane].Input.AsSpan(part.Start + start, length);
                if (problems[lane].Less is { } less)
                {
                    TensorPrimitives.Subtract(input, less.AsSpan(part.Start + start, length), differences);
                    input = differences;
                }

                Copy(ref input[0], 1, ref Lane(pulls.Slice(start, length), lane), Extender.Lanes, length);
            }

            for (var block = start; block < start + length; block += Panel.PixelBlock)
            {
                for (var lane = 0; lane < problems.Length; lane++)
                {
                    words[lane] = problems[lane].Observed?[(part.Start + block) / Panel.PixelBlock] ?? uint.MaxValue;
                }

                Weigh(Vector256.Create<uint>(words), weight, weights.Slice(block, Panel.PixelBlock), pulls.Slice(block, Panel.PixelBlock));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Store(ReadOnlySpan<Spreading> problems, FieldPart part, Span<Vector256<float>> solution)
    {
        solution[part.Count..part.Length].Clear();
        for (var start = 0; start < part.Length; start += Stretch)
        {
            var length = Math.Min(Stretch, part.Length - start);
            for (var lane = 0; lane < problems.Length; lane++)
            {
                var output = problems[lane].Output.AsSpan(part.Start + start, length);
                Copy(ref Lane(solution.Slice(start, length), lane), Extender.Lanes, ref output[0], 1, length);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref float Lane(Span<Vector256<float>> vectors, int lane) =>
        ref MemoryMarshal.Cast<Vector256<float>, float>(vectors)[lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Weigh(Vector256<uint> bits, Vector256<float> weight, Span<Vector256<float>> weights, Span<Vector256<float>> pulls)
    {
        for (var i = 0; i < pulls.Length; i++, bits >>>= 1)
        {
            var seen = Vector256.Equals(bits & Vector256<uint>.One, Vector256<uint>.One).AsSingle();
            weights[i] = weight & seen;
            pulls[i] = (pulls[i] * weight) & seen;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(ref float from, nint fromStep, ref float to, nint toStep, int length)
    {
        for (nint i = 0; i < length; i += 4)
        {
            ref var source = ref Unsafe.Add(ref from, i * fromStep);
            ref var target = ref Unsafe.Add(ref to, i * toStep);
            target = source;
            Unsafe.Add(ref target, toStep) = Unsafe.Add(ref source, fromStep);
            Unsafe.Add(ref target, 2 * toStep) = Unsafe.Add(ref source, 2 * fromStep);
            Unsafe.Add(ref target, 3 * toStep) = Unsafe.Add(ref source, 3 * fromStep);
        }
    }
}

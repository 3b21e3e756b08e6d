using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Extension;

/// <summary>
/// One worker's solver for an <see cref="ExtensionProblem"/>: coarse to fine with a few sweeps a level, so linear in the pixels.
/// Eight problems share the lanes of a vector. They share the sea's graph too, so a ragged coast costs no shuffles and no masks.
/// The pixels themselves are never held whole: they are read once for the coarser levels, and once more as the sweeps pass.
/// </summary>
internal sealed class Extender(IReadOnlyList<FieldPart> parts, PyramidLevel[][] pyramids)
{
    public const int Lanes = 8;

    private readonly LaneCopy _copy = new();
    private readonly LevelBuffers _ring = new(pyramids, depth: 0);

    public CoarseLevels Coarse { get; } = new(pyramids);

    /// <summary>Solves any number of problems, for every variable.</summary>
    public void Solve(params ReadOnlySpan<ExtensionProblem> problems)
    {
        for (var first = 0; first < problems.Length; first += Lanes)
        {
            var batch = problems.Slice(first, Math.Min(Lanes, problems.Length - first));
            var weight = Vector256<float>.Zero;
            var fading = Vector256<float>.One;
            for (var lane = 0; lane < batch.Length; lane++)
            {
                weight = weight.WithElement(lane, batch[lane].Weight);
                fading = fading.WithElement(lane, 1 / (batch[lane].Length * batch[lane].Length));
            }

            for (var variable = 0; variable < parts.Count; variable++)
            {
                SolveCoarse(batch, variable, weight, fading);
                SolvePixels(batch, variable, weight, fading);
            }
        }
    }

    /// <summary>All ones in the lanes whose problem observes a pixel of the segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Seen(ReadOnlySpan<Vector256<uint>> words, int pixel) =>
        ((words[pixel >> 5] << (~pixel & 31)).AsInt32() >> 31).AsSingle();

    private void SolveCoarse(ReadOnlySpan<ExtensionProblem> problems, int variable, Vector256<float> weight, Vector256<float> fading)
    {
        var part = parts[variable];
        var pyramid = pyramids[variable];
        if (pyramid.Length > 1)
        {
            Coarse[1].Clear(pyramid[1].Count);
            for (var first = 0; first < part.Count; first += LaneCopy.SegmentPixels)
            {
                _copy.Load(problems, part, first);
                RestrictPixels(pyramid[0], first, weight * CoarseLevels.Passed(weight));
            }
        }

        Coarse.Solve(pyramid, finest: 1, fading);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RestrictPixels(PyramidLevel level, int first, Vector256<float> passedWeight)
    {
        var parents = level.ParentPlaces.AsSpan(first, Math.Min(LaneCopy.SegmentPixels, level.Count - first));
        var values = _copy.Pixels[..parents.Length];
        var words = _copy.Words;
        ref var weights = ref Coarse[1].Weights[0];
        ref var rightSides = ref Coarse[1].RightSides[0];
        for (var i = 0; i < parents.Length; i++)
        {
            var seen = Seen(words, i);
            var parent = (uint)parents[i];
            Unsafe.Add(ref weights, parent) += passedWeight & seen;
            Unsafe.Add(ref rightSides, parent) += (values[i] * passedWeight) & seen;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolvePixels(ReadOnlySpan<ExtensionProblem> problems, int variable, Vector256<float> weight, Vector256<float> fading)
    {
        var part = parts[variable];
        var level = pyramids[variable][0];
        var fronts = level.Order.Fronts;
        for (int front = 0, started = 0, stored = 0; front < fronts.Length; front++)
        {
            for (; started < fronts[front].Needed; started += LaneCopy.SegmentPixels)
            {
                _copy.Load(problems, part, started);
                StartPixels(level, started, weight, fading);
            }

            level.Sweeps.Advance(front, _ring.Solution, _ring.RightSides, _ring.Weights);
            for (; stored < fronts[front].Final; stored += LaneCopy.SegmentPixels)
            {
                CollectPixels(level, stored);
                _copy.Store(problems, part, stored);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartPixels(PyramidLevel level, int first, Vector256<float> weight, Vector256<float> fading)
    {
        var places = level.Order.Places.AsSpan(first, Math.Min(LaneCopy.SegmentPixels, level.Count - first));
        var parents = level.ParentPlaces.AsSpan(first, places.Length);
        var degrees = level.Degrees.AsSpan(first, places.Length);
        var values = _copy.Pixels[..places.Length];
        var words = _copy.Words;
        ref var inverses = ref _ring.Weights[0];
        ref var rightSides = ref _ring.RightSides[0];
        ref var solution = ref _ring.Solution[0];
        ref var coarser = ref Coarse[1].Solution[0];
        for (var i = 0; i < places.Length; i++)
        {
            var seen = Seen(words, i);
            var place = (uint)places[i];
            Unsafe.Add(ref inverses, place) = Vector256<float>.One / ((weight & seen) + fading + Vector256.Create(degrees[i]));
            Unsafe.Add(ref rightSides, place) = (values[i] * weight) & seen;
            Unsafe.Add(ref solution, place) = Unsafe.Add(ref coarser, (uint)parents[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CollectPixels(PyramidLevel level, int first)
    {
        var places = level.Order.Places.AsSpan(first, Math.Min(LaneCopy.SegmentPixels, level.Count - first));
        var values = _copy.Pixels[..places.Length];
        ref var solution = ref _ring.Solution[0];
        for (var i = 0; i < places.Length; i++)
        {
            values[i] = Unsafe.Add(ref solution, (uint)places[i]);
        }
    }
}

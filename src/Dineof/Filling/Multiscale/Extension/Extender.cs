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

    /// <summary>
    /// An observation pins its own pixel, not a whole coarse cell. So on the way to a coarser level a weight w becomes w/(1 + ρw),
    /// as for a conductance in series with this resistance ρ. The value is a judgement; tests hold the result to the exact solution.
    /// </summary>
    private const float Resistance = 0.2f;

    private readonly LaneCopy _copy = new();

    /// <summary>The level above a pyramid's top has one node, of zero, for the top to start from.</summary>
    private readonly Buffers[] _levels = [.. Enumerable.Range(0, pyramids.Max(pyramid => pyramid.Length) + 1)
        .Select(depth => new Buffers(pyramids.Max(pyramid => depth < pyramid.Length ? pyramid[depth].Order.Room : 1)))];

    /// <summary>Solves any number of problems, for every variable.</summary>
    public void Solve(params ReadOnlySpan<ExtensionProblem> problems)
    {
        for (var first = 0; first < problems.Length; first += Lanes)
        {
            for (var variable = 0; variable < parts.Count; variable++)
            {
                Solve(problems.Slice(first, Math.Min(Lanes, problems.Length - first)), variable);
            }
        }
    }

    private void Solve(ReadOnlySpan<ExtensionProblem> problems, int variable)
    {
        var part = parts[variable];
        var pyramid = pyramids[variable];
        var weight = Vector256<float>.Zero;
        var fading = Vector256<float>.One;
        for (var lane = 0; lane < problems.Length; lane++)
        {
            weight = weight.WithElement(lane, problems[lane].Weight);
            fading = fading.WithElement(lane, 1 / (problems[lane].Length * problems[lane].Length));
        }

        // On the way up, each level sums the weights and the right sides of the one below.
        for (var depth = 1; depth < pyramid.Length; depth++)
        {
            _levels[depth].Weights[..pyramid[depth].Count].Clear();
            _levels[depth].RightSides[..pyramid[depth].Count].Clear();
            if (depth > 1)
            {
                Restrict(pyramid[depth - 1], _levels[depth - 1], _levels[depth]);
                continue;
            }

            for (var first = 0; first < part.Count; first += LaneCopy.SegmentPixels)
            {
                _copy.Load(problems, part, first);
                RestrictPixels(pyramid[0], first, weight * Passed(weight));
            }
        }

        // On the way down, each level starts from the solution of the one above.
        _levels[pyramid.Length].Solution[0] = Vector256<float>.Zero;
        for (var depth = pyramid.Length - 1; depth > 0; depth--)
        {
            SolveCoarse(pyramid[depth], _levels[depth], _levels[depth + 1].Solution, fading);
        }

        SolvePixels(problems, variable, weight, fading);
    }

    /// <summary>The share of a weight that reaches the next coarser level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Passed(Vector256<float> weight) =>
        Vector256<float>.One / (Vector256<float>.One + (weight * Resistance));

    /// <summary>All ones in the lanes whose problem observes a pixel of the segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Seen(ReadOnlySpan<Vector256<uint>> words, int pixel) =>
        ((words[pixel >> 5] << (~pixel & 31)).AsInt32() >> 31).AsSingle();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RestrictPixels(PyramidLevel level, int first, Vector256<float> passedWeight)
    {
        var parents = level.ParentPlaces.AsSpan(first, Math.Min(LaneCopy.SegmentPixels, level.Count - first));
        var values = _copy.Pixels[..parents.Length];
        var words = _copy.Words;
        ref var weights = ref _levels[1].Weights[0];
        ref var rightSides = ref _levels[1].RightSides[0];
        for (var i = 0; i < parents.Length; i++)
        {
            var seen = Seen(words, i);
            var parent = (uint)parents[i];
            Unsafe.Add(ref weights, parent) += passedWeight & seen;
            Unsafe.Add(ref rightSides, parent) += (values[i] * passedWeight) & seen;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Restrict(PyramidLevel level, Buffers fine, Buffers coarse)
    {
        var places = level.Order.Places;
        var parents = level.ParentPlaces;
        var fineWeights = fine.Weights;
        var fineRightSides = fine.RightSides;
        var weights = coarse.Weights;
        var rightSides = coarse.RightSides;
        for (var node = 0; node < places.Length; node++)
        {
            var place = places[node];
            var parent = parents[node];
            var passed = Passed(fineWeights[place]);
            weights[parent] += fineWeights[place] * passed;
            rightSides[parent] += fineRightSides[place] * passed;
        }
    }

    /// <summary>Starts each node from the coarser solution, turns its weight into the inverse of the diagonal, and sweeps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SolveCoarse(PyramidLevel level, Buffers buffers, ReadOnlySpan<Vector256<float>> coarser, Vector256<float> fading)
    {
        var areas = level.Areas;
        var degrees = level.Degrees;
        var places = level.Order.Places;
        var parents = level.ParentPlaces;
        Span<Vector256<float>> weights = buffers.Weights, solution = buffers.Solution;
        var fronts = level.Order.Fronts;
        for (int front = 0, node = 0; front < fronts.Length; front++)
        {
            for (var end = fronts[front].Needed; node < end; node++)
            {
                ref var weight = ref weights[places[node]];
                weight = Vector256<float>.One / (weight + (fading * areas[node]) + Vector256.Create(degrees[node]));
                solution[places[node]] = coarser[parents[node]];
            }

            level.Sweeps.Advance(front, solution, buffers.RightSides, weights);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolvePixels(ReadOnlySpan<ExtensionProblem> problems, int variable, Vector256<float> weight, Vector256<float> fading)
    {
        var part = parts[variable];
        var level = pyramids[variable][0];
        var ring = _levels[0];
        var fronts = level.Order.Fronts;
        for (int front = 0, started = 0, stored = 0; front < fronts.Length; front++)
        {
            for (; started < fronts[front].Needed; started += LaneCopy.SegmentPixels)
            {
                _copy.Load(problems, part, started);
                StartPixels(level, started, weight, fading);
            }

            level.Sweeps.Advance(front, ring.Solution, ring.RightSides, ring.Weights);
            for (; stored < fronts[front].Final; stored += LaneCopy.SegmentPixels)
            {
                CollectPixels(level, stored);
                _copy.Store(problems, variable, part, stored);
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
        ref var inverses = ref _levels[0].Weights[0];
        ref var rightSides = ref _levels[0].RightSides[0];
        ref var solution = ref _levels[0].Solution[0];
        ref var coarser = ref _levels[1].Solution[0];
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
        ref var solution = ref _levels[0].Solution[0];
        for (var i = 0; i < places.Length; i++)
        {
            values[i] = Unsafe.Add(ref solution, (uint)places[i]);
        }
    }

    /// <summary>A level's weights w, right sides w r and solution G, as one aligned vector for each place.</summary>
    private sealed class Buffers(int places)
    {
        private readonly AlignedArray<Vector256<float>> _weights = new(places), _rightSides = new(places), _solution = new(places);

        public Span<Vector256<float>> Weights => _weights.Span;

        public Span<Vector256<float>> RightSides => _rightSides.Span;

        public Span<Vector256<float>> Solution => _solution.Span;
    }
}

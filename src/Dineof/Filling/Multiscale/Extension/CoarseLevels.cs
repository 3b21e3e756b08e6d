using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Dineof.Filling.Multiscale.Extension;

/// <summary>One worker's solver for the levels above the pixels: up a pyramid, and down again with a few sweeps a level.</summary>
internal sealed class CoarseLevels(PyramidLevel[][] pyramids)
{
    /// <summary>
    /// An observation pins its own pixel, not a whole coarse cell. So on the way to a coarser level a weight w becomes w/(1 + ρw),
    /// as for a conductance in series with this resistance ρ. The value is a judgement; tests hold the result to the exact solution.
    /// </summary>
    private const float Resistance = 0.2f;

    /// <summary>The level above a pyramid's top has one node, of zero, for the top to start from.</summary>
    private readonly LevelBuffers[] _levels =
        [.. Enumerable.Range(1, pyramids.Max(pyramid => pyramid.Length)).Select(depth => new LevelBuffers(pyramids, depth))];

    public LevelBuffers this[int depth] => _levels[depth - 1];

    /// <summary>The share of a weight that reaches the next coarser level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Passed(Vector256<float> weight) =>
        Vector256<float>.One / (Vector256<float>.One + (weight * Resistance));

    /// <summary>Solves the level <paramref name="finest"/>, whose weights and right sides the caller has written.</summary>
    public void Solve(PyramidLevel[] pyramid, int finest, Vector256<float> fading)
    {
        // On the way up, each level sums the weights and the right sides of the one below.
        for (var depth = finest + 1; depth < pyramid.Length; depth++)
        {
            this[depth].Clear(pyramid[depth].Count);
            Restrict(pyramid[depth - 1], this[depth - 1], this[depth]);
        }

        // On the way down, each level starts from the solution of the one above.
        this[pyramid.Length].Solution[0] = Vector256<float>.Zero;
        for (var depth = pyramid.Length - 1; depth >= finest; depth--)
        {
            SolveLevel(pyramid[depth], this[depth], this[depth + 1].Solution, fading);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Restrict(PyramidLevel level, LevelBuffers fine, LevelBuffers coarse)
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
    private static void SolveLevel(
        PyramidLevel level, LevelBuffers buffers, ReadOnlySpan<Vector256<float>> coarser, Vector256<float> fading)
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
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale;

/// <summary>
/// One worker's solver for <see cref="Spreading"/> problems: coarse to fine with a few red-black sweeps a level, so linear in the pixels.
/// Eight problems share the lanes of a vector. They share the sea's graph too, so a ragged coast costs no shuffles and no masks.
/// </summary>
internal sealed class Extender(IReadOnlyList<FieldPart> parts, SeaLevel[][] pyramids)
{
    public const int Lanes = 8;

    private const int FineSweeps = 3;
    private const int CoarseSweeps = 6;

    /// <summary>
    /// An observation pins its own pixel, not a whole coarse cell: its pull passes through this resistance at each level.
    /// </summary>
    private const float Resistance = 0.2f;

    private readonly Buffers[] _levels = [.. Enumerable.Range(0, pyramids.Max(pyramid => pyramid.Length))
        .Select(depth => new Buffers(pyramids.Max(pyramid => depth < pyramid.Length ? Panel.PadPixels(pyramid[depth].Count) : 0)))];

    /// <summary>Solves any number of problems, for every variable.</summary>
    public void Solve(params ReadOnlySpan<Spreading> problems)
    {
        for (var first = 0; first < problems.Length; first += Lanes)
        {
            for (var index = 0; index < parts.Count; index++)
            {
                Solve(problems.Slice(first, Math.Min(Lanes, problems.Length - first)), parts[index], pyramids[index]);
            }
        }
    }

    private void Solve(ReadOnlySpan<Spreading> problems, FieldPart part, SeaLevel[] pyramid)
    {
        var fading = Vector256<float>.One;
        for (var lane = 0; lane < problems.Length; lane++)
        {
            fading = fading.WithElement(lane, 1 / (problems[lane].Length * problems[lane].Length));
        }

        LaneCopy.Load(problems, part, _levels[0].Weights, _levels[0].Pulls);
        for (var depth = 1; depth < pyramid.Length; depth++)
        {
            Restrict(pyramid[depth - 1].Parents, _levels[depth - 1], _levels[depth], pyramid[depth].Count);
        }

        for (var depth = pyramid.Length - 1; depth >= 0; depth--)
        {
            Start(pyramid[depth], _levels[depth], depth + 1 < pyramid.Length ? _levels[depth + 1].Solution : [], fading);
            var level = _levels[depth];
            pyramid[depth].Sweeps.Relax(level.Solution, level.Pulls, level.Weights, depth == 0 ? FineSweeps : CoarseSweeps);
        }

        LaneCopy.Store(problems, part, _levels[0].Solution);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Restrict(int[] parents, Buffers fine, Buffers coarse, int count)
    {
        var fineWeights = fine.Weights[..parents.Length];
        var finePulls = fine.Pulls[..parents.Length];
        var weights = coarse.Weights[..count];
        var pulls = coarse.Pulls[..count];
        weights.Clear();
        pulls.Clear();
        for (var node = 0; node < parents.Length; node++)
        {
            var passed = Vector256<float>.One / (Vector256<float>.One + (fineWeights[node] * Resistance));
            weights[parents[node]] += fineWeights[node] * passed;
            pulls[parents[node]] += finePulls[node] * passed;
        }
    }

    /// <summary>Starts from the coarser solution, and turns the weights into the inverse of the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Start(SeaLevel level, Buffers buffers, ReadOnlySpan<Vector256<float>> coarser, Vector256<float> fading)
    {
        var (areas, degrees, parents) = (level.Areas, level.Degrees, level.Parents);
        var weights = buffers.Weights[..areas.Length];
        var solution = buffers.Solution[..areas.Length];
        for (var node = 0; node < areas.Length; node++)
        {
            weights[node] = Vector256<float>.One / (weights[node] + (fading * areas[node]) + Vector256.Create(degrees[node]));
            solution[node] = coarser.IsEmpty ? Vector256<float>.Zero : coarser[parents[node]];
        }
    }

    /// <summary>A level's w, w r and G: one vector a node, none of them across two cache lines.</summary>
    private sealed class Buffers(int nodes)
    {
        private readonly AlignedFloats _weights = new((long)nodes * Lanes);
        private readonly AlignedFloats _pulls = new((long)nodes * Lanes);
        private readonly AlignedFloats _solution = new((long)nodes * Lanes);

        public Span<Vector256<float>> Weights => MemoryMarshal.Cast<float, Vector256<float>>(_weights.Span);

        public Span<Vector256<float>> Pulls => MemoryMarshal.Cast<float, Vector256<float>>(_pulls.Span);

        public Span<Vector256<float>> Solution => MemoryMarshal.Cast<float, Vector256<float>>(_solution.Span);
    }
}

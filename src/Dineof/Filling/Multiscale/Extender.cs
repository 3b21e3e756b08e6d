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

    /// <summary>An observation pins its own pixel, not a whole coarse cell: its pull passes through this resistance at each level.</summary>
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
        var (weights, fading) = (Vector256<float>.Zero, Vector256<float>.One);
        for (var lane = 0; lane < problems.Length; lane++)
        {
            weights = weights.WithElement(lane, problems[lane].Weight);
            fading = fading.WithElement(lane, 1 / (problems[lane].Length * problems[lane].Length));
        }

        Load(problems, part, weights, _levels[0]);
        for (var depth = 1; depth < pyramid.Length; depth++)
        {
            Restrict(pyramid[depth - 1].Parents, _levels[depth - 1], _levels[depth], pyramid[depth].Count);
        }

        for (var depth = pyramid.Length - 1; depth >= 0; depth--)
        {
            Start(pyramid[depth], _levels[depth], depth + 1 < pyramid.Length ? _levels[depth + 1].Solution.Span : [], fading);
            for (var sweep = 0; sweep < (depth == 0 ? FineSweeps : CoarseSweeps); sweep++)
            {
                Sweep(pyramid[depth], _levels[depth]);
            }
        }

        Store(problems, part, _levels[0].Solution);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Load(ReadOnlySpan<Spreading> problems, FieldPart part, Vector256<float> weight, Buffers level)
    {
        Span<uint> words = stackalloc uint[Lanes];
        for (var start = 0; start < part.Length; start += Panel.PixelBlock)
        {
            var pulls = level.Pulls.Span.Slice(start, Panel.PixelBlock);
            var weights = level.Weights.Span.Slice(start, Panel.PixelBlock);
            ref var block = ref Unsafe.As<Vector256<float>, float>(ref pulls[0]);
            for (var lane = 0; lane < problems.Length; lane++)
            {
                words[lane] = problems[lane].Observed?[(part.Start + start) / Panel.PixelBlock] ?? uint.MaxValue;
                ref var input = ref MemoryMarshal.GetReference(problems[lane].Input.AsSpan(part.Start + start, Panel.PixelBlock));
                Copy(ref input, 1, ref Unsafe.Add(ref block, lane), Lanes);
            }

            var bits = Vector256.Create<uint>(words);
            for (var i = 0; i < pulls.Length; i++, bits >>>= 1)
            {
                var seen = Vector256.Equals(bits & Vector256<uint>.One, Vector256<uint>.One).AsSingle();
                weights[i] = weight & seen;
                pulls[i] = (pulls[i] * weight) & seen;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Store(ReadOnlySpan<Spreading> problems, FieldPart part, Aligned solution)
    {
        solution.Span[part.Count..part.Length].Clear();
        for (var start = 0; start < part.Length; start += Panel.PixelBlock)
        {
            ref var block = ref Unsafe.As<Vector256<float>, float>(ref solution.Span.Slice(start, Panel.PixelBlock)[0]);
            for (var lane = 0; lane < problems.Length; lane++)
            {
                ref var output = ref MemoryMarshal.GetReference(problems[lane].Output.AsSpan(part.Start + start, Panel.PixelBlock));
                Copy(ref Unsafe.Add(ref block, lane), Lanes, ref output, 1);
            }
        }
    }

    /// <summary>Copies one block of pixels into or out of a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(ref float from, nint fromStep, ref float to, nint toStep)
    {
        for (nint i = 0; i < Panel.PixelBlock; i += 4)
        {
            ref var source = ref Unsafe.Add(ref from, i * fromStep);
            ref var target = ref Unsafe.Add(ref to, i * toStep);
            target = source;
            Unsafe.Add(ref target, toStep) = Unsafe.Add(ref source, fromStep);
            Unsafe.Add(ref target, 2 * toStep) = Unsafe.Add(ref source, 2 * fromStep);
            Unsafe.Add(ref target, 3 * toStep) = Unsafe.Add(ref source, 3 * fromStep);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Restrict(int[] parents, Buffers fine, Buffers coarse, int count)
    {
        var fineWeights = fine.Weights.Span[..parents.Length];
        var finePulls = fine.Pulls.Span[..parents.Length];
        var weights = coarse.Weights.Span[..count];
        var pulls = coarse.Pulls.Span[..count];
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
        var weights = buffers.Weights.Span[..areas.Length];
        var solution = buffers.Solution.Span[..areas.Length];
        for (var node = 0; node < areas.Length; node++)
        {
            weights[node] = Vector256<float>.One / (weights[node] + (fading * areas[node]) + Vector256.Create(degrees[node]));
            solution[node] = coarser.IsEmpty ? Vector256<float>.Zero : coarser[parents[node]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(SeaLevel level, Buffers buffers)
    {
        // The graph's indices are in range by construction, and checking them would cost a third of the sweep.
        var (order, ends) = (level.Order, level.EdgeEnds);
        ref var edges = ref MemoryMarshal.GetArrayDataReference(level.Edges);
        ref var solution = ref buffers.Solution.Span[0];
        ref var pulls = ref buffers.Pulls.Span[0];
        ref var inverses = ref buffers.Weights.Span[0];
        nint edge = 0;
        for (var turn = 0; turn < order.Length; turn++)
        {
            nint node = order[turn], end = ends[turn];
            var sum = Unsafe.Add(ref pulls, node);
            if (end - edge == 4)
            {
                ref var first = ref Unsafe.Add(ref edges, edge);
                sum = Pull(Unsafe.Add(ref first, 1), ref solution, Pull(first, ref solution, sum));
                sum = Pull(Unsafe.Add(ref first, 3), ref solution, Pull(Unsafe.Add(ref first, 2), ref solution, sum));
                edge = end;
            }

            for (; edge < end; edge++)
            {
                sum = Pull(Unsafe.Add(ref edges, edge), ref solution, sum);
            }

            Unsafe.Add(ref solution, node) = sum * Unsafe.Add(ref inverses, node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Pull(in SeaLevel.Edge edge, ref Vector256<float> solution, Vector256<float> sum) =>
        Vector256.MultiplyAddEstimate(Vector256.Create(edge.Weight), Unsafe.Add(ref solution, edge.Node), sum);

    /// <summary>One vector a node, none of them across two cache lines.</summary>
    private sealed class Aligned(int nodes)
    {
        private readonly AlignedFloats _memory = new((long)nodes * Lanes);

        public Span<Vector256<float>> Span => MemoryMarshal.Cast<float, Vector256<float>>(_memory.Span);
    }

    /// <summary>A level's w, w r and G.</summary>
    private sealed class Buffers(int nodes)
    {
        public Aligned Weights { get; } = new(nodes);

        public Aligned Pulls { get; } = new(nodes);

        public Aligned Solution { get; } = new(nodes);
    }
}

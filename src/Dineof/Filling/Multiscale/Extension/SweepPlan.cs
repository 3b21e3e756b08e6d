using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Dineof.Filling.Multiscale.Extension;

/// <summary>
/// Red-black Gauss-Seidel sweeps on one <see cref="PyramidLevel"/>. In open water, nodes in a row of the buffers have their four neighbours
/// in four such rows, so a run of them needs no edge list; coasts take the general path.
/// </summary>
internal sealed class SweepPlan
{
    private readonly Run[] _runs;
    private readonly Coast[] _coasts;
    private readonly (int Run, int Coast)[] _stepStarts;
    private readonly int _sweeps;
    private readonly int _room;

    public SweepPlan(SeaGraph graph, SweepOrder order)
    {
        _stepStarts = new (int, int)[order.StepStarts.Length];
        _sweeps = order.Sweeps;
        _room = order.Room;
        var runs = new List<Run>();
        var coasts = new List<Coast>();
        var places = order.Places;
        for (var step = 0; step + 1 < _stepStarts.Length; step++)
        {
            var run = default(Run);
            foreach (var node in order.Nodes.AsSpan(order.StepStarts[step]..order.StepStarts[step + 1]))
            {
                var edges = graph.EdgesOf(node);

                // In open water a node has four edges of weight 1: above, left, right and below.
                if (edges is not [(var a, 1), (var b, 1), (var c, 1), (var d, 1)])
                {
                    AddCoast(coasts, places[node], edges, places);
                    continue;
                }

                var place = places[node];
                var done = run.Count;
                if (done > 0 && (place, places[a], places[b], places[c], places[d])
                    == (run.Place + done, run.A + done, run.B + done, run.C + done, run.D + done))
                {
                    run.Count++;
                    runs[^1] = run;
                }
                else
                {
                    run = new(place, 1, places[a], places[b], places[c], places[d]);
                    runs.Add(run);
                }
            }

            _stepStarts[step + 1] = (runs.Count, coasts.Count);
        }

        _runs = [.. runs];
        _coasts = [.. coasts];
    }

    /// <summary>
    /// Sets nodes to (right side + Σ weight · neighbour) · inverse: the first sweep at one stage, and each later sweep a little behind.
    /// Over all fronts that gives the same result as one sweep after another, from cache.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int front, Span<Vector256<float>> solution, Span<Vector256<float>> rightSides, Span<Vector256<float>> inverses)
    {
        // The places are in range by construction, and checking each would double the work.
        ArgumentOutOfRangeException.ThrowIfLessThan(Math.Min(solution.Length, Math.Min(rightSides.Length, inverses.Length)), _room);
        ref var values = ref MemoryMarshal.GetReference(solution);
        for (int sweep = 0, stage = front; sweep < _sweeps && stage >= 0; sweep++, stage -= SweepOrder.Lag)
        {
            for (var step = 2 * stage; step < Math.Min((2 * stage) + 2, _stepStarts.Length - 1); step++)
            {
                var first = _stepStarts[step];
                var end = _stepStarts[step + 1];
                Sweep(_runs.AsSpan(first.Run, end.Run - first.Run), ref values, ref rightSides[0], ref inverses[0]);
                Sweep(_coasts.AsSpan(first.Coast, end.Coast - first.Coast), ref values, ref rightSides[0], ref inverses[0]);
            }
        }
    }

    private static void AddCoast(List<Coast> coasts, int place, ReadOnlySpan<SeaGraph.Edge> edges, int[] places)
    {
        SeaGraph.Edge At(ReadOnlySpan<SeaGraph.Edge> edges, int i) =>
            i < edges.Length ? new(places[edges[i].Other], edges[i].Weight) : new(place, 0);
        for (var first = 0; first == 0 || first < edges.Length; first += 4)
        {
            var ends = first + 4 >= edges.Length;
            coasts.Add(new(ends ? place : -1, At(edges, first), At(edges, first + 1), At(edges, first + 2), At(edges, first + 3)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(
        ReadOnlySpan<Run> runs, ref Vector256<float> solution, ref Vector256<float> rightSides, ref Vector256<float> inverses)
    {
        foreach (ref readonly var run in runs)
        {
            ref var a = ref Unsafe.Add(ref solution, run.A);
            ref var b = ref Unsafe.Add(ref solution, run.B);
            ref var c = ref Unsafe.Add(ref solution, run.C);
            ref var d = ref Unsafe.Add(ref solution, run.D);
            ref var own = ref Unsafe.Add(ref solution, run.Place);
            ref var rightSide = ref Unsafe.Add(ref rightSides, run.Place);
            ref var inverse = ref Unsafe.Add(ref inverses, run.Place);
            for (nint at = 0, end = (nint)run.Count * Vector256<byte>.Count; at < end; at += Vector256<byte>.Count)
            {
                var inRow = Unsafe.AddByteOffset(ref b, at) + Unsafe.AddByteOffset(ref c, at);
                var inColumn = Unsafe.AddByteOffset(ref a, at) + Unsafe.AddByteOffset(ref d, at);
                var sum = inRow + Unsafe.AddByteOffset(ref rightSide, at) + inColumn;
                Unsafe.AddByteOffset(ref own, at) = sum * Unsafe.AddByteOffset(ref inverse, at);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(
        ReadOnlySpan<Coast> coasts, ref Vector256<float> solution, ref Vector256<float> rightSides, ref Vector256<float> inverses)
    {
        var sum = Vector256<float>.Zero;
        foreach (ref readonly var coast in coasts)
        {
            sum = Add(coast.A, sum, ref solution);
            sum = Add(coast.B, sum, ref solution);
            sum = Add(coast.C, sum, ref solution);
            sum = Add(coast.D, sum, ref solution);
            if (coast.Place >= 0)
            {
                sum += Unsafe.Add(ref rightSides, coast.Place);
                Unsafe.Add(ref solution, coast.Place) = sum * Unsafe.Add(ref inverses, coast.Place);
                sum = Vector256<float>.Zero;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<float> Add(in SeaGraph.Edge edge, Vector256<float> sum, ref Vector256<float> solution) =>
            Vector256.MultiplyAddEstimate(Vector256.Create(edge.Weight), Unsafe.Add(ref solution, edge.Other), sum);
    }

    /// <summary>So many nodes from a place on, and the places of the first one's neighbours.</summary>
    private record struct Run(int Place, int Count, int A, int B, int C, int D);

    /// <summary>
    /// A node and four edges, by their places; edges that it lacks weigh nothing, so the loop need not branch. With more edges,
    /// all its entries but the last have a place of -1.
    /// </summary>
    private readonly record struct Coast(int Place, SeaGraph.Edge A, SeaGraph.Edge B, SeaGraph.Edge C, SeaGraph.Edge D);
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Dineof.Filling.Multiscale;

/// <summary>
/// Red-black Gauss-Seidel sweeps on one <see cref="SeaLevel"/>. A step is one colour of one row, and the black cells of a row follow the
/// red cells of the next, so a sweep is one pass over memory. In open water every second node of a row has its four neighbours at the
/// same offsets, so a run of them needs no edge list; coasts take the general path.
/// </summary>
internal sealed class SweepPlan
{
    /// <summary>A node's neighbours all lie within fewer than this many steps from it.</summary>
    private const int StepsApart = 6;

    private readonly Run[] _runs;
    private readonly (int Node, float Weight)[] _edges;
    private readonly int[] _edgeStarts;
    private readonly int[] _stepStarts;

    public SweepPlan((int Row, int Column)[] cells, List<(int A, int B, float Weight)> links)
    {
        (_edgeStarts, _edges) = Group(cells.Length, 2 * links.Count, end => end % 2 == 0
            ? (links[end / 2].A, (links[end / 2].B, links[end / 2].Weight))
            : (links[end / 2].B, (links[end / 2].A, links[end / 2].Weight)));
        int Step(int node) => (2 * cells[node].Row) + (3 * ((cells[node].Row + cells[node].Column) & 1));
        (_stepStarts, var order) = Group((2 * cells.Max(cell => cell.Row)) + 4, cells.Length, node => (Step(node), node));

        List<Run> runs = [];
        for (var step = 0; step + 1 < _stepStarts.Length; step++)
        {
            var nodes = order.AsSpan(_stepStarts[step].._stepStarts[step + 1]);
            _stepStarts[step] = runs.Count;
            foreach (var node in nodes)
            {
                var run = RunOf(node);
                if (run.Count > 0 && runs.Count > _stepStarts[step] && runs[^1] is var last
                    && run == last with { Node = last.Node + (2 * last.Count), Count = 1 })
                {
                    runs[^1] = last with { Count = last.Count + 1 };
                }
                else
                {
                    runs.Add(run);
                }
            }
        }

        (_stepStarts[^1], _runs) = (runs.Count, [.. runs]);
    }

    /// <summary>
    /// Sets each node to (pull + Σ weight · neighbour) · inverse, so many times. Each sweep follows a few rows behind the one before,
    /// which gives the same result as one after another, from cache.
    /// </summary>
    public void Relax(Span<Vector256<float>> solution, Span<Vector256<float>> pulls, Span<Vector256<float>> inverses, int sweeps)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(
            Math.Min(solution.Length, Math.Min(pulls.Length, inverses.Length)), _edgeStarts.Length - 1);
        var steps = _stepStarts.Length - 1;
        for (var front = 0; front < steps + (sweeps * StepsApart); front += StepsApart)
        {
            for (int sweep = 0, step = front; sweep < sweeps && step >= 0; sweep++, step -= StepsApart)
            {
                var runs = _runs.AsSpan(_stepStarts[Math.Min(step, steps)].._stepStarts[Math.Min(step + StepsApart, steps)]);
                Sweep(runs, ref solution[0], ref pulls[0], ref inverses[0]);
            }
        }
    }

    /// <summary>A counting sort: the values in the order of their keys, and where each key's values start.</summary>
    private static (int[] Starts, T[] Values) Group<T>(int keys, int count, Func<int, (int Key, T Value)> item)
    {
        var (starts, values) = (new int[keys + 1], new T[count]);
        for (var i = 0; i < count; i++)
        {
            starts[item(i).Key]++;
        }

        for (var key = 1; key <= keys; key++)
        {
            starts[key] += starts[key - 1];
        }

        for (var i = count - 1; i >= 0; i--)
        {
            var (key, value) = item(i);
            values[--starts[key]] = value;
        }

        return (starts, values);
    }

    private Run RunOf(int node)
    {
        var edges = _edges.AsSpan(_edgeStarts[node].._edgeStarts[node + 1]);
        edges.Sort();
        return edges is [(var above, 1), (var left, 1), (var right, 1), (var below, 1)] && left == node - 1 && right == node + 1
            ? new(node, 1, above - node, below - node)
            : new(node, 0, 0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(ReadOnlySpan<Run> runs, ref Vector256<float> solution, ref Vector256<float> pulls, ref Vector256<float> inverses)
    {
        // The graph's indices are in range by construction, and checking them would double the work.
        foreach (var run in runs)
        {
            if (run.Count == 0)
            {
                var sum = Unsafe.Add(ref pulls, run.Node);
                foreach (var (other, weight) in _edges.AsSpan(_edgeStarts[run.Node].._edgeStarts[run.Node + 1]))
                {
                    sum = Vector256.MultiplyAddEstimate(Vector256.Create(weight), Unsafe.Add(ref solution, other), sum);
                }

                Unsafe.Add(ref solution, run.Node) = sum * Unsafe.Add(ref inverses, run.Node);
            }

            for (nint node = run.Node, end = node + (2 * run.Count), above = run.Above, below = run.Below; node < end; node += 2)
            {
                ref var centre = ref Unsafe.Add(ref solution, node);
                var sides = Unsafe.Add(ref centre, -1) + Unsafe.Add(ref centre, 1) + Unsafe.Add(ref pulls, node);
                centre = (sides + (Unsafe.Add(ref centre, above) + Unsafe.Add(ref centre, below))) * Unsafe.Add(ref inverses, node);
            }
        }
    }

    /// <summary>
    /// So many nodes two apart, with their neighbours' offsets; or, with a count of 0, one node that needs its edge list.
    /// </summary>
    private readonly record struct Run(int Node, int Count, int Above, int Below);
}

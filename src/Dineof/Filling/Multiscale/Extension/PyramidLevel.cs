using Dineof.Filling.Packing;

namespace Dineof.Filling.Multiscale.Extension;

/// <summary>What the solver needs of a <see cref="SeaGraph"/>, at one resolution of a pyramid.</summary>
internal sealed class PyramidLevel
{
    private PyramidLevel(SeaGraph graph, int[] parents, bool streamed)
    {
        Areas = graph.Areas;
        Parents = parents;
        Degrees = new float[graph.Count];
        Order = new(graph, streamed);
        Sweeps = new(graph, Order);
        for (var node = 0; node < graph.Count; node++)
        {
            foreach (var edge in graph.EdgesOf(node))
            {
                Degrees[node] += edge.Weight;
            }
        }
    }

    public int Count => Areas.Length;

    /// <inheritdoc cref="SeaGraph.Areas"/>
    public float[] Areas { get; }

    /// <summary>The sum of each node's edge weights.</summary>
    public float[] Degrees { get; }

    /// <summary>Each node's number in the next coarser level; empty at the coarsest.</summary>
    public int[] Parents { get; }

    /// <summary>The place of each node's parent in the next coarser level's buffers; 0 at the coarsest.</summary>
    public int[] ParentPlaces { get; private set; } = [];

    public SweepOrder Order { get; }

    public SweepPlan Sweeps { get; }

    /// <summary>The levels of a variable's sea, from its packed pixels up to one node for each basin.</summary>
    public static PyramidLevel[] Pyramid(FieldPart part)
    {
        List<PyramidLevel> levels = [];
        for (var graph = SeaGraph.Of(part); graph is not null;)
        {
            var (coarser, parents) = graph.HasEdges ? graph.Coarsen() : (null, []);
            levels.Add(new(graph, parents, streamed: levels.Count == 0));
            graph = coarser;
        }

        foreach (var (depth, level) in levels.Index())
        {
            level.ParentPlaces = new int[level.Count];
            for (var node = 0; node < level.Parents.Length; node++)
            {
                level.ParentPlaces[node] = levels[depth + 1].Order.Places[level.Parents[node]];
            }
        }

        return [.. levels];
    }
}

using Dineof.Filling.Packing;

namespace Dineof.Filling.Multiscale.Extension;

/// <summary>
/// The sea as a graph at one resolution, with its nodes in the order of their rows. A coarser node is a connected piece of a 2 by 2
/// block, so that two basins with a thin isthmus between them stay apart at every level, and no work is spent on land.
/// </summary>
internal sealed class SeaGraph
{
    private readonly int[] _starts;
    private readonly Edge[] _edges;

    private SeaGraph(int nodes, int mostEdges)
    {
        Rows = new int[nodes];
        Columns = new int[nodes];
        Areas = new float[nodes];
        _starts = new int[nodes + 1];
        _edges = new Edge[mostEdges];
    }

    public int Count => Rows.Length;

    public bool HasEdges => _starts[^1] > 0;

    public int[] Rows { get; }

    public int[] Columns { get; }

    /// <summary>Each node's size in pixels.</summary>
    public float[] Areas { get; }

    /// <summary>A variable's packed pixels. Stations have no edges, and the rows of a global grid are rings.</summary>
    public static SeaGraph Of(FieldPart part)
    {
        var pixels = part.Pixels;
        var columns = part.Series.Columns;
        var linked = part.Variable.IsGridded;
        var graph = new SeaGraph(pixels.Length, linked ? checked(4 * pixels.Length) : 0);
        var count = 0;

        // Pixels rise, so the candidates for the neighbours above and below only ever move forwards.
        var above = 0;
        var below = 0;
        for (var node = 0; node < pixels.Length; node++)
        {
            var pixel = pixels[node];
            graph.Rows[node] = pixel / columns;
            graph.Columns[node] = pixel % columns;
            graph.Areas[node] = 1;
            while (pixels[above] < pixel - columns)
            {
                above++;
            }

            while (below + 1 < pixels.Length && pixels[below] - columns < pixel)
            {
                below++;
            }

            void Link(int other, bool touches)
            {
                if (linked && touches)
                {
                    graph._edges[count++] = new(other, 1);
                }
            }

            // The node at the other end of a row that is a ring; negative where that is land.
            int Across(int column, int step) =>
                part.Series.WrapsAround && graph.Columns[node] == column ? Array.BinarySearch(pixels, pixel + step) : -1;
            var firstOfRow = Across(columns - 1, 1 - columns);
            var lastOfRow = Across(0, columns - 1);

            Link(above, pixels[above] == pixel - columns);
            Link(firstOfRow, firstOfRow >= 0);
            Link(node - 1, node > 0 && pixel % columns > 0 && pixels[node - 1] == pixel - 1);
            Link(node + 1, node + 1 < pixels.Length && (pixel + 1) % columns > 0 && pixels[node + 1] == pixel + 1);
            Link(lastOfRow, lastOfRow >= 0);
            Link(below, pixels[below] - columns == pixel);
            graph._starts[node + 1] = count;
        }

        return graph;
    }

    /// <summary>A node's edges, in the order of their other ends.</summary>
    public ReadOnlySpan<Edge> EdgesOf(int node) => _edges.AsSpan(_starts[node], _starts[node + 1] - _starts[node]);

    /// <summary>The graph at half the resolution, and the node that each of these belongs to there.</summary>
    public (SeaGraph Coarser, int[] Parents) Coarsen()
    {
        var parents = new int[Count];
        var members = new int[Count];
        List<int> firstMembers = [];
        Array.Fill(parents, -1);
        for (int node = 0, found = 0; node < Count; node++)
        {
            if (parents[node] < 0)
            {
                firstMembers.Add(found);
                found += Gather(node, firstMembers.Count - 1, parents, members.AsSpan(found));
            }
        }

        var coarser = new SeaGraph(firstMembers.Count, _starts[^1] - (2 * (Count - firstMembers.Count)));
        firstMembers.Add(Count);
        for (var parent = 0; parent < coarser.Count; parent++)
        {
            coarser._starts[parent + 1] = coarser._starts[parent];
            foreach (var node in members.AsSpan(firstMembers[parent]..firstMembers[parent + 1]))
            {
                coarser.Rows[parent] = Rows[node] / 2;
                coarser.Columns[parent] = Columns[node] / 2;
                coarser.Areas[parent] += Areas[node];
                foreach (var edge in EdgesOf(node))
                {
                    // Twice the distance between centres halves the flux through the same length of border.
                    if (parents[edge.Other] != parent)
                    {
                        coarser.AddToLast(parent, new(parents[edge.Other], edge.Weight / 2));
                    }
                }
            }
        }

        return (coarser, parents);
    }

    /// <summary>Gives a parent to all the nodes that a node reaches within its block, lists them, and returns their number.</summary>
    private int Gather(int first, int parent, int[] parents, Span<int> members)
    {
        parents[first] = parent;
        members[0] = first;
        var count = 1;
        for (var next = 0; next < count; next++)
        {
            foreach (var edge in EdgesOf(members[next]))
            {
                var other = edge.Other;
                if (parents[other] < 0 && Rows[other] / 2 == Rows[first] / 2 && Columns[other] / 2 == Columns[first] / 2)
                {
                    parents[other] = parent;
                    members[count++] = other;
                }
            }
        }

        return count;
    }

    /// <summary>Adds weight to an edge of the node that is being built.</summary>
    private void AddToLast(int node, Edge edge)
    {
        var at = _starts[node];
        var end = _starts[node + 1];
        while (at < end && _edges[at].Other < edge.Other)
        {
            at++;
        }

        if (at < end && _edges[at].Other == edge.Other)
        {
            _edges[at] = new(edge.Other, _edges[at].Weight + edge.Weight);
            return;
        }

        for (; end > at; end--)
        {
            _edges[end] = _edges[end - 1];
        }

        _edges[at] = edge;
        _starts[node + 1]++;
    }

    internal readonly record struct Edge(int Other, float Weight);
}

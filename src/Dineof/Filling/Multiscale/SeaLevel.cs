using Dineof.Filling.Packing;

namespace Dineof.Filling.Multiscale;

/// <summary>
/// The sea as a graph, at one resolution of a pyramid. A coarser node is a connected piece of a 2 by 2 block, so that two basins
/// with a thin isthmus between them stay apart at every level, and no work is spent on land.
/// </summary>
internal sealed class SeaLevel
{
    private readonly (int Row, int Column)[] _cells;

    private SeaLevel((int Row, int Column)[] cells, float[] areas, List<(int A, int B, float Weight)> links)
    {
        (_cells, Areas, Degrees, Sweeps) = (cells, areas, new float[cells.Length], new(cells, links));
        foreach (var (a, b, weight) in links)
        {
            (Degrees[a], Degrees[b]) = (Degrees[a] + weight, Degrees[b] + weight);
        }
    }

    public int Count => _cells.Length;

    /// <summary>Each node's size in pixels.</summary>
    public float[] Areas { get; }

    /// <summary>The sum of each node's edge weights.</summary>
    public float[] Degrees { get; }

    public SweepPlan Sweeps { get; }

    /// <summary>Each node's number in the next coarser level; empty at the coarsest.</summary>
    public int[] Parents { get; private set; } = [];

    /// <summary>The levels of a variable's sea, from its packed pixels up to one node for each basin. Stations have no edges.</summary>
    public static SeaLevel[] Pyramid(FieldPart part)
    {
        var (pixels, columns) = (part.Pixels, part.Series.Columns);
        List<(int A, int B, float Weight)> links = new(2 * pixels.Length);
        for (int node = 0, above = 0; node < pixels.Length && part.Variable.IsGridded; node++)
        {
            while (pixels[above] < pixels[node] - columns)
            {
                above++;
            }

            if (pixels[above] == pixels[node] - columns)
            {
                links.Add((above, node, 1));
            }

            if (node > 0 && pixels[node] % columns > 0 && pixels[node - 1] == pixels[node] - 1)
            {
                links.Add((node - 1, node, 1));
            }
        }

        List<SeaLevel> levels = [new([.. pixels.Select(pixel => Math.DivRem(pixel, columns))], [.. pixels.Select(_ => 1f)], links)];
        while (links.Count > 0)
        {
            levels.Add(levels[^1].Coarsen(ref links));
        }

        return [.. levels];
    }

    private SeaLevel Coarsen(ref List<(int A, int B, float Weight)> links)
    {
        int[] roots = [.. Enumerable.Range(0, Count)];
        int Root(int node) => roots[node] == node ? node : roots[node] = Root(roots[node]);
        (int, int) Block(int node) => (_cells[node].Row / 2, _cells[node].Column / 2);
        foreach (var (a, b, _) in links)
        {
            if (Block(a) == Block(b))
            {
                roots[Math.Max(Root(a), Root(b))] = Math.Min(Root(a), Root(b));
            }
        }

        var (cells, areas) = (new List<(int, int)>(), new List<float>());
        Parents = new int[Count];
        for (var node = 0; node < Count; node++)
        {
            Parents[node] = Root(node) == node ? cells.Count : Parents[Root(node)];
            if (Parents[node] == cells.Count)
            {
                cells.Add(Block(node));
                areas.Add(0);
            }

            areas[Parents[node]] += Areas[node];
        }

        // Twice the distance between centres halves the flux through the same length of border.
        var merged = new Dictionary<(int, int), float>();
        foreach (var (a, b, weight) in links.Where(link => Parents[link.A] != Parents[link.B]))
        {
            var pair = (Math.Min(Parents[a], Parents[b]), Math.Max(Parents[a], Parents[b]));
            merged[pair] = merged.GetValueOrDefault(pair) + (weight / 2);
        }

        links = [.. merged.Select(link => (link.Key.Item1, link.Key.Item2, link.Value))];
        return new([.. cells], [.. areas], links);
    }
}

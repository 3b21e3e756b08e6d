using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Filling.Packing;

namespace Dineof.Filling.Multiscale.Spatial;

/// <summary>
/// A variable's grid at one resolution, with the links of A between its cells of sea. No link crosses land, so nothing flows across a
/// coast. A map on it has a margin all round, which spares its loops any test for an edge, and is 0 there and on land.
/// </summary>
internal sealed class LinkedGrid
{
    /// <summary>Less land than this is quicker to work through than to skip.</summary>
    private const int ShortestSkip = 64;

    /// <summary>A run of several maps stays in cache, and its sums keep their digits in single precision.</summary>
    private const int LongestRun = 4096;

    private readonly bool[] _isSea;
    private readonly bool _wrapsAround;

    /// <summary>For each direction that has links: the step in a map, and the weight of the link from each place.</summary>
    private readonly (int Step, float[] Weights)[] _links;

    /// <summary>The links across the seam of a grid that goes round the globe.</summary>
    private readonly List<(int From, int To, float Weight)> _seam = [];

    private LinkedGrid(int rows, int columns, bool wrapsAround, Func<int, int, bool> isSea, double[] links)
    {
        (Rows, Columns, _wrapsAround) = (rows, columns, wrapsAround);

        // Beyond the last row lie two more, and room for a whole vector.
        var vectors = (Place(rows + 2, 0) / Vector<float>.Count) + 2;
        _isSea = new bool[vectors * Vector<float>.Count];
        for (var row = 0; row < rows; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                _isSea[Place(row, column)] = isSea(row, column);
            }
        }

        int[] directions = [0, 1, links[2] > 0 ? 2 : 3];
        _links = Array.ConvertAll(directions, direction => Link(Lag.Directions[direction], (float)links[direction]));
        Runs = FindRuns();
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The length of a map.</summary>
    public int Length => _isSea.Length;

    public ReadOnlySpan<bool> IsSea => _isSea;

    /// <summary>The places that are worked on, in whole vectors. They hold every block of 2 by 2 cells that has sea.</summary>
    public Range[] Runs { get; }

    /// <summary>The place of each cell of sea, and that of its block's first cell in the next finer grid. The finest has none.</summary>
    public (int Cell, int Corner)[] Blocks { get; private set; } = [];

    /// <summary>From a place to the one below it.</summary>
    public int RowStep => Columns + 1;

    /// <summary>The grid of the pixels, and each coarser one with half the rows and columns, up to a single cell.</summary>
    public static LinkedGrid[] Pyramid(FieldPart part, double[] links)
    {
        var series = part.Series;
        bool IsSeaPixel(int row, int column) => series.SeaMask[(row * series.Columns) + column];
        List<LinkedGrid> grids = [new(series.Rows, series.Columns, series.WrapsAround, IsSeaPixel, links)];
        while (grids[^1] is var fine && fine.Rows * fine.Columns > 1)
        {
            grids.Add(fine.Coarsen(links));
        }

        return [.. grids];
    }

    /// <summary>Where a cell lies in a map. One column of margin serves as the end of a row and the start of the next.</summary>
    public int Place(int row, int column) => ((row + 1) * RowStep) + column + 1;

    /// <summary>Writes (<paramref name="own"/> + <paramref name="ofLinks"/> A) times a map.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(float own, float ofLinks, float[] map, float[] into)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Math.Min(map.Length, into.Length), Length);
        var (a, b, c) = (_links[0], _links[1], _links[2]);
        ref var values = ref map[0];
        foreach (var run in Runs)
        {
            for (int place = run.Start.Value, end = run.End.Value; place < end; place += Vector<float>.Count)
            {
                var value = Vector.LoadUnsafe(ref values, (nuint)place);
                var outflow = Outflow(ref values, value, place, a) + Outflow(ref values, value, place, b)
                    + Outflow(ref values, value, place, c);
                ((value * own) + (outflow * ofLinks)).StoreUnsafe(ref into[0], (nuint)place);
            }
        }

        foreach (var (from, to, weight) in _seam)
        {
            var flow = ofLinks * weight * (map[from] - map[to]);
            into[from] += flow;
            into[to] -= flow;
        }
    }

    /// <summary>Along a link and against it. Taking the differences first keeps the rounding small in a smooth map.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Outflow(ref float values, Vector<float> value, int place, (int Step, float[] Weights) link)
    {
        ref var weights = ref link.Weights[0];
        nuint here = (nuint)place, ahead = (nuint)(place + link.Step), behind = (nuint)(place - link.Step);
        return (Vector.LoadUnsafe(ref weights, here) * (value - Vector.LoadUnsafe(ref values, ahead)))
            + (Vector.LoadUnsafe(ref weights, behind) * (value - Vector.LoadUnsafe(ref values, behind)));
    }

    private LinkedGrid Coarsen(double[] links)
    {
        var coarse = new LinkedGrid((Rows + 1) / 2, (Columns + 1) / 2, _wrapsAround, HasSeaInBlock, links);
        coarse.Blocks = new (int, int)[coarse.IsSea.Count(true)];
        for (int row = 0, block = 0; row < coarse.Rows; row++)
        {
            for (var column = 0; column < coarse.Columns; column++)
            {
                if (HasSeaInBlock(row, column))
                {
                    coarse.Blocks[block++] = (coarse.Place(row, column), Place(2 * row, 2 * column));
                }
            }
        }

        return coarse;
    }

    /// <summary>Blocks are counted as the cells of the next coarser grid.</summary>
    private bool HasSeaInBlock(int row, int column)
    {
        var (upper, lower) = (Place(2 * row, 2 * column), Place((2 * row) + 1, 2 * column));
        return _isSea[upper] || _isSea[upper + 1] || _isSea[lower] || _isSea[lower + 1];
    }

    private Range[] FindRuns()
    {
        var isWanted = new bool[Length];
        for (var row = 0; row < Rows + (Rows % 2); row++)
        {
            for (var column = 0; column < Columns; column += 2)
            {
                isWanted[Place(row, column)] = isWanted[Place(row, column + 1)] = HasSeaInBlock(row / 2, column / 2);
            }
        }

        List<Range> runs = [];
        for (var end = 0; isWanted.AsSpan(end).IndexOf(true) is >= 0 and var skipped;)
        {
            var start = end += skipped;
            while (end - start < LongestRun && isWanted.AsSpan(end, Math.Min(ShortestSkip, Length - end)).Contains(true))
            {
                end += Vector<float>.Count;
            }

            runs.Add(start..end);
        }

        return [.. runs];
    }

    /// <summary>Two cells that touch at a corner are linked only if water leads round that corner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Step, float[] Weights) Link(Lag step, float weight)
    {
        var weights = new float[Length];
        for (var row = 0; row + step.Down < Rows; row++)
        {
            for (var column = 0; column < Columns; column++)
            {
                var next = column + step.Right;
                var crossesSeam = _wrapsAround && (next < 0 || next == Columns);
                next = crossesSeam ? (next + Columns) % Columns : next;
                var (from, to) = (Place(row, column), Place(row + step.Down, next));
                var isLinked = _isSea[from] && _isSea[to] && (_isSea[Place(row, next)] || _isSea[Place(row + step.Down, column)]);
                if (isLinked && crossesSeam)
                {
                    _seam.Add((from, to, weight));
                }
                else if (isLinked)
                {
                    weights[from] = weight;
                }
            }
        }

        return (Place(step.Down, step.Right) - Place(0, 0), weights);
    }
}

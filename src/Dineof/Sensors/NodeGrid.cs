namespace Dineof.Sensors;

/// <summary>The few cells into which a grid is cut for a sensor's slow offset. Between their centres it is interpolated.</summary>
internal sealed record NodeGrid(int Rows, int Columns, bool WrapsAround)
{
    /// <summary>Judgements: a node stands for at least so many pixels a side, and there are at most so many nodes a side.</summary>
    private const int LeastPixels = 16, MostNodes = 24;

    public int NodeRows { get; } = NodesAlong(Rows, Math.Max(Rows, Columns));

    public int NodeColumns { get; } = NodesAlong(Columns, Math.Max(Rows, Columns));

    public int Count => NodeRows * NodeColumns;

    public int NodeOf(int row, int column) =>
        ((int)((long)row * NodeRows / Rows) * NodeColumns) + (int)((long)column * NodeColumns / Columns);

    /// <summary>A map of one value a node, at a pixel.</summary>
    public double At(double[] map, int row, int column) => Lattice.Interpolate(
        map, NodeRows, NodeColumns, WrapsAround, (row + 0.5) * NodeRows / Rows, (column + 0.5) * NodeColumns / Columns);

    /// <summary>Spreads each node's value over its neighbours, with a Gaussian of one node.</summary>
    public double[] Blur(double[] map) => Lattice.Blur(map, NodeRows, NodeColumns, WrapsAround, deviation: 1);

    private static int NodesAlong(int pixels, int longest) =>
        Math.Max(1, (int)Math.Round(pixels / Math.Max(LeastPixels, (double)longest / MostNodes)));
}

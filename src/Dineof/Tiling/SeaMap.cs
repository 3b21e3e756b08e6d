namespace Dineof.Tiling;

/// <summary>One variable's sea mask over its whole grid, row by row.</summary>
internal sealed record SeaMap(int Rows, int Columns, bool[] Sea)
{
    /// <summary>True where the rows run the other way from the main variable's, north to south against south to north.</summary>
    public bool RowsReversed { get; init; }

    public bool ColumnsReversed { get; init; }

    /// <summary>True where the last column lies next to the first, so that a tile may run on from one into the other.</summary>
    public bool WrapsAround { get; init; }

    public bool HasSea(Tile tile) => Enumerable.Range(0, tile.Rows.Length).Any(row => tile.Row(Sea, Columns, row).Contains(true));
}

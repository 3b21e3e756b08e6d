namespace Dineof.Tiling;

/// <summary>A variable's whole grid in square cells of several pixels. The cells of the last row and column may be cut short.</summary>
/// <param name="Map">The pixels.</param>
/// <param name="Side">A cell's side, in pixels.</param>
internal sealed record CoarseGrid(SeaMap Map, int Side)
{
    public int Rows { get; } = (Map.Rows + Side - 1) / Side;

    public int Columns { get; } = (Map.Columns + Side - 1) / Side;

    public int Cells => Rows * Columns;

    /// <summary>The finest cells, of two pixels or more, in which the whole series holds no more values than a tile.</summary>
    public static CoarseGrid AsLargeAs(Tile tile, SeaMap map, int scenes)
    {
        var tileValues = (double)tile.Rows.Length * tile.Columns.Length * tile.Scenes.Length;
        return new(map, Math.Max(2, (int)Math.Ceiling(Math.Sqrt((double)map.Sea.Length * scenes / tileValues))));
    }

    public int CellOf(int row, int column) => (row / Side * Columns) + (column / Side);

    /// <summary>A map of the cells at a sea pixel: bilinear between the cells' centres, leaving out those that hold NaN.</summary>
    public double Interpolate(float[] cells, int row, int column)
    {
        var down = ((row + 0.5) / Side) - 0.5;
        var across = ((column + 0.5) / Side) - 0.5;
        var top = (int)Math.Floor(down);
        var left = (int)Math.Floor(across);
        double sum = 0, weights = 0;
        for (var cellRow = top; cellRow <= top + 1; cellRow++)
        {
            for (var cellColumn = left; cellColumn <= left + 1; cellColumn++)
            {
                var within = Map.WrapsAround ? (cellColumn + Columns) % Columns : Math.Clamp(cellColumn, 0, Columns - 1);
                var value = cells[(Math.Clamp(cellRow, 0, Rows - 1) * Columns) + within];
                if (float.IsFinite(value))
                {
                    var weight = (1 - Math.Abs(down - cellRow)) * (1 - Math.Abs(across - cellColumn));
                    sum += weight * value;
                    weights += weight;
                }
            }
        }

        return weights > 0 ? sum / weights : 0;
    }
}

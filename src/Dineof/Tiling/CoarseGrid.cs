using System.Numerics;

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

    /// <summary>A map of the cells along a row of pixels: bilinear between the cells' centres, leaving out those that hold NaN.</summary>
    public void Interpolate(float[] cells, int row, Span<float> into)
    {
        var down = ((row + 0.5) / Side) - 0.5;
        var top = (int)Math.Floor(down);

        // A cell's value times its weight, and that weight. Both are linear between the cells, and the map is their ratio.
        Vector2 Weighted(int cellRow, int column)
        {
            var value = cells[(Math.Clamp(cellRow, 0, Rows - 1) * Columns) + column];
            return float.IsFinite(value) ? new(value, 1) : Vector2.Zero;
        }

        Vector2 OnRow(int cellColumn)
        {
            var column = Map.WrapsAround ? (cellColumn + Columns) % Columns : Math.Clamp(cellColumn, 0, Columns - 1);
            return Vector2.Lerp(Weighted(top, column), Weighted(top + 1, column), (float)(down - top));
        }

        var right = OnRow(-1);
        for (int cell = 0, pixel = 0; pixel < into.Length; cell++)
        {
            var left = right;
            right = OnRow(cell);
            for (var past = pixel - (cell * Side) + ((Side + 1) / 2f); past < Side && pixel < into.Length; past++, pixel++)
            {
                var between = Vector2.Lerp(left, right, past / Side);
                into[pixel] = between.Y > 0 ? between.X / between.Y : 0;
            }
        }
    }
}

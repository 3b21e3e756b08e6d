namespace Dineof.Tiling;

/// <summary>A box of one variable's rows, columns and scenes.</summary>
internal readonly record struct Tile(Stretch Rows, Stretch Columns, Stretch Scenes)
{
    /// <summary>The tile's part of a map of the whole grid.</summary>
    public T[] Crop<T>(T[] map, int gridColumns)
    {
        var part = new T[Rows.Length * Columns.Length];
        for (var row = 0; row < Rows.Length; row++)
        {
            Row(map, gridColumns, row).CopyTo(part.AsSpan(row * Columns.Length));
        }

        return part;
    }

    /// <summary>One of the tile's rows in a map of the whole grid.</summary>
    public ReadOnlySpan<T> Row<T>(T[] map, int gridColumns, int row) =>
        map.AsSpan(((Rows.Start + row) * gridColumns) + Columns.Start, Columns.Length);

    public override string ToString() =>
        $"rows {Rows.Start}-{Rows.End - 1}, columns {Columns.Start}-{Columns.End - 1}, scenes {Scenes.Start}-{Scenes.End - 1}";
}

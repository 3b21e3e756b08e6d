namespace Dineof.Tiling;

/// <summary>A box of one variable's rows, columns and scenes. On a global grid its columns may run past the last.</summary>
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
    public ReadOnlySpan<T> Row<T>(T[] map, int gridColumns, int row)
    {
        var whole = map.AsSpan((Rows.Start + row) * gridColumns, gridColumns);
        if (Columns.End <= gridColumns)
        {
            return whole.Slice(Columns.Start, Columns.Length);
        }

        T[] joined = [.. whole[Columns.Start..], .. whole[..(Columns.End - gridColumns)]];
        return joined;
    }

    /// <summary>The tile in one piece, or in two where it lies across the seam of a global grid.</summary>
    public Tile[] Pieces(int gridColumns)
    {
        var whole = this;
        return [.. Columns.Pieces(gridColumns).Select(columns => whole with { Columns = columns })];
    }

    public override string ToString() =>
        $"rows {Rows.Start}-{Rows.End - 1}, columns {Columns.Start}-{Columns.End - 1}, scenes {Scenes.Start}-{Scenes.End - 1}";
}

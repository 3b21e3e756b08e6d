namespace Dineof.Ensembles;

/// <summary>A part of the grid whose mean is wanted.</summary>
/// <param name="Name">What the outputs call it.</param>
/// <param name="Rows">The rows that hold all of it.</param>
/// <param name="Columns">The columns that hold all of it.</param>
internal sealed record Region(string Name, Range Rows, Range Columns)
{
    public const string WholeSea = "all";

    /// <summary>A map of the whole grid, and the value that it has in this region. Null for every pixel.</summary>
    public (float[] Map, float Value)? Marked { get; init; }

    public static Region Whole(int rows, int columns) => new(WholeSea, 0..rows, 0..columns);

    /// <summary>One region for each value of a map, in rising order. NaN lies in none.</summary>
    public static Region[] Of(float[] map, int columns, Func<float, string> name)
    {
        Dictionary<float, (int Top, int Bottom, int Left, int Right)> boxes = [];
        for (var pixel = 0; pixel < map.Length; pixel++)
        {
            if (!float.IsNaN(map[pixel]))
            {
                var (row, column) = Math.DivRem(pixel, columns);
                var box = boxes.GetValueOrDefault(map[pixel], (Top: row, Bottom: row, Left: column, Right: column));
                boxes[map[pixel]] = (box.Top, row + 1, Math.Min(box.Left, column), Math.Max(box.Right, column + 1));
            }
        }

        return
        [
            .. from entry in boxes
               orderby entry.Key
               let box = entry.Value
               select new Region(name(entry.Key), box.Top..box.Bottom, box.Left..box.Right) { Marked = (map, entry.Key) },
        ];
    }
}

namespace Dineof.Formats.Model;

/// <summary>For each row and column of one grid, its place in another. Crops, flips and turns in longitude are all such maps.</summary>
internal sealed record PixelMap(int[] Rows, int[] Columns)
{
    /// <summary>The place of a row or column that the other grid does not reach. Its values are missing.</summary>
    public const int Outside = -1;

    public static PixelMap Identity(Grid grid) => new([.. Enumerable.Range(0, grid.Rows)], [.. Enumerable.Range(0, grid.Columns)]);

    public bool IsIdentity => Rows.Index().Concat(Columns.Index()).All(pair => pair.Index == pair.Item);

    /// <summary>This map followed by another.</summary>
    public PixelMap Then(PixelMap next) =>
        new(Follow(Rows, next.Rows), Follow(Columns, next.Columns));

    /// <summary>Reads a window of the first grid through a reader of the second, which is asked for no pixel outside it.</summary>
    public void Read(PixelWindow window, Span<float> into, WindowReader read)
    {
        var rowRuns = Runs(Rows.AsSpan(window.FirstRow, window.Rows));
        var columnRuns = Runs(Columns.AsSpan(window.FirstColumn, window.Columns));
        if (rowRuns.Sum(run => run.Length) < window.Rows || columnRuns.Sum(run => run.Length) < window.Columns)
        {
            into[..(window.Rows * window.Columns)].Fill(float.NaN);
        }
        else if (rowRuns is [{ Reversed: false } down] && columnRuns is [{ Reversed: false } across])
        {
            read(new(down.Lowest, across.Lowest, down.Length, across.Length), into);
            return;
        }

        var buffer = System.Buffers.ArrayPool<float>.Shared.Rent(window.Rows * window.Columns);
        foreach (var rows in rowRuns)
        {
            foreach (var columns in columnRuns)
            {
                read(new(rows.Lowest, columns.Lowest, rows.Length, columns.Length), buffer.AsSpan(0, rows.Length * columns.Length));
                for (var row = 0; row < rows.Length; row++)
                {
                    var targetRow = rows.At + (rows.Reversed ? rows.Length - 1 - row : row);
                    var target = into.Slice((targetRow * window.Columns) + columns.At, columns.Length);
                    buffer.AsSpan(row * columns.Length, columns.Length).CopyTo(target);
                    if (columns.Reversed)
                    {
                        target.Reverse();
                    }
                }
            }
        }

        System.Buffers.ArrayPool<float>.Shared.Return(buffer);
    }

    private static int[] Follow(int[] places, int[] next) => Array.ConvertAll(places, place => place == Outside ? Outside : next[place]);

    private static List<Stretch> Runs(ReadOnlySpan<int> places)
    {
        var runs = new List<Stretch>();
        for (int start = 0, end; start < places.Length; start = end)
        {
            end = start + 1;
            if (places[start] == Outside)
            {
                continue;
            }

            var step = end < places.Length && places[end] != Outside && places[end] == places[start] - 1 ? -1 : 1;
            while (end < places.Length && places[end] != Outside && places[end] == places[end - 1] + step)
            {
                end++;
            }

            runs.Add(new(start, Math.Min(places[start], places[end - 1]), end - start, step < 0));
        }

        return runs;
    }

    private sealed record Stretch(int At, int Lowest, int Length, bool Reversed);
}

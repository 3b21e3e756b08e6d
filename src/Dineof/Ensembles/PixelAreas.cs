namespace Dineof.Ensembles;

/// <summary>The area of each pixel, in any unit: its row's factor times a number from a row of numbers. Most grids need only one.</summary>
/// <param name="OfRows">The factors.</param>
/// <param name="InRows">For each row, its numbers.</param>
internal sealed record PixelAreas(float[] OfRows, float[][] InRows)
{
    public static PixelAreas Equal(int rows, int columns) =>
        Rectilinear([.. Enumerable.Repeat(1f, rows)], [.. Enumerable.Repeat(1f, columns)]);

    public static PixelAreas Rectilinear(float[] heights, float[] widths) => new(heights, [.. Enumerable.Repeat(widths, heights.Length)]);

    public static PixelAreas OfMap(float[] map, int columns) =>
        new([.. Enumerable.Repeat(1f, map.Length / columns)], [.. map.Chunk(columns)]);
}

namespace Dineof.Formats.Model;

/// <summary>A rectangle of pixels, counted from 0.</summary>
internal readonly record struct PixelWindow(int FirstRow, int FirstColumn, int Rows, int Columns)
{
    public static PixelWindow Whole(Grid grid) => new(0, 0, grid.Rows, grid.Columns);

    /// <summary>Its part of a whole map that is so many columns wide.</summary>
    public T[] Crop<T>(T[] map, int width)
    {
        var part = new T[Rows * Columns];
        for (var row = 0; row < Rows; row++)
        {
            Array.Copy(map, ((FirstRow + row) * width) + FirstColumn, part, row * Columns, Columns);
        }

        return part;
    }
}

namespace Dineof.Formats.Model;

/// <summary>A rectangle of pixels, counted from 0.</summary>
internal readonly record struct PixelWindow(int FirstRow, int FirstColumn, int Rows, int Columns)
{
    public static PixelWindow Whole(Grid grid) => new(0, 0, grid.Rows, grid.Columns);
}

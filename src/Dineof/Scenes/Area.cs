namespace Dineof.Scenes;

/// <summary>A rectangle of a grid's cells, counted from 0.</summary>
internal readonly record struct Area(int FirstRow, int FirstColumn, int Rows, int Columns)
{
    public int EndRow => FirstRow + Rows;

    public int EndColumn => FirstColumn + Columns;

    public int Cells => checked(Rows * Columns);

    /// <summary>The place of a cell of the grid among the area's own, row by row.</summary>
    public int IndexOf(int row, int column) => ((row - FirstRow) * Columns) + column - FirstColumn;

    /// <summary>Copies the values of an area that lies within this one.</summary>
    public void Crop<T>(ReadOnlySpan<T> values, Area inner, Span<T> into)
    {
        for (var row = 0; row < inner.Rows; row++)
        {
            values.Slice(IndexOf(inner.FirstRow + row, inner.FirstColumn), inner.Columns).CopyTo(into[(row * inner.Columns)..]);
        }
    }
}

namespace Dineof.Formats.Writing;

/// <summary>Cuts a map into bands of whole rows that fit in a core's cache, so that a writer never holds a whole large scene.</summary>
internal readonly struct RowBands
{
    private const int ValuesPerBand = 1 << 17;

    private readonly int _rows;

    public RowBands(int rows, int columns)
    {
        _rows = rows;

        // Bands of nearly one height waste least where a format pads the last one.
        Height = DivideUp(rows, DivideUp(rows, Math.Max(1, ValuesPerBand / columns)));
        Count = DivideUp(rows, Height);
    }

    /// <summary>The rows in every band but perhaps the last.</summary>
    public int Height { get; }

    public int Count { get; }

    public (int FirstRow, int Rows) this[int band] => (band * Height, Math.Min(Height, _rows - (band * Height)));

    private static int DivideUp(int dividend, int divisor) => ((dividend - 1) / divisor) + 1;
}

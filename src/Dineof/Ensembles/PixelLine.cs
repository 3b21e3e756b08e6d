namespace Dineof.Ensembles;

/// <summary>Three successive pixels of a row or a column, on which steps and fronts are measured.</summary>
internal readonly record struct PixelLine(int First, int Second, int Third)
{
    /// <summary>Rows and columns take turns, as on a chessboard. Null if the line would leave a band of so many pixels.</summary>
    public static PixelLine? From(int pixel, int columns, int pixels)
    {
        var (row, column) = Math.DivRem(pixel, columns);
        return (row + column) % 2 == 0
            ? column + 2 < columns ? new(pixel, pixel + 1, pixel + 2) : null
            : pixel + (2 * columns) < pixels ? new(pixel, pixel + columns, pixel + (2 * columns)) : null;
    }
}

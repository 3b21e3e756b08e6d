using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Scenes;

namespace Dineof.Gridding;

/// <summary>Cells of one size in latitude and longitude. The cell in row r and column c spans r to r + 1 and c to c + 1.</summary>
/// <param name="FirstLatitude">The outer edge of the first row, in degrees.</param>
/// <param name="West">The west edge of the first column.</param>
/// <param name="LatitudeStep">The height of a row; negative where the rows run south.</param>
/// <param name="LongitudeStep">The width of a column.</param>
/// <param name="Rows">The number of rows.</param>
/// <param name="Columns">The number of columns.</param>
internal sealed record CellGrid(double FirstLatitude, double West, double LatitudeStep, double LongitudeStep, int Rows, int Columns)
{
    public Area Whole => new(0, 0, Rows, Columns);

    /// <summary>How many columns would go once round the globe.</summary>
    public float Turn => (float)(360 / LongitudeStep);

    public bool WrapsAround => Math.Abs(Turn - Columns) < 0.5;

    public double Latitude(double row) => FirstLatitude + (row * LatitudeStep);

    public double Longitude(double column) => West + (column * LongitudeStep);

    /// <summary>
    /// Turns places in degrees into rows and columns. Longitudes are cut on the far side of the globe, so that a grid across the date
    /// line is like any other. What is no place on Earth becomes NaN.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Locate(ReadOnlySpan<float> latitudes, ReadOnlySpan<float> longitudes, Span<float> rows, Span<float> columns)
    {
        var whole = latitudes.Length - (latitudes.Length % Vector<float>.Count);
        for (var i = 0; i < whole; i += Vector<float>.Count)
        {
            var (row, column) = Locate(new(latitudes[i..]), new(longitudes[i..]));
            row.CopyTo(rows[i..]);
            column.CopyTo(columns[i..]);
        }

        for (var i = whole; i < latitudes.Length; i++)
        {
            var (row, column) = Locate(new(latitudes[i]), new(longitudes[i]));
            rows[i] = row[0];
            columns[i] = column[0];
        }
    }

    /// <summary>Whether a box in degrees overlaps an area. Its east edge is so many degrees east of its west one.</summary>
    public bool Overlaps(Area area, double west, double width, double south, double north)
    {
        var oneEdge = Latitude(area.FirstRow);
        var otherEdge = Latitude(area.EndRow);
        var eastOfBox = (((Longitude(area.FirstColumn) - west) % 360) + 360) % 360;
        return north >= Math.Min(oneEdge, otherEdge) && south <= Math.Max(oneEdge, otherEdge)
            && (eastOfBox <= width || eastOfBox + (area.Columns * LongitudeStep) >= 360);
    }

    /// <summary>In double precision, so that a pixel near a cell's edge falls on its true side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector<float> Rows, Vector<float> Columns) Locate(Vector<float> latitudes, Vector<float> longitudes)
    {
        var rows = Vector.Narrow(RowsOf(Vector.WidenLower(latitudes)), RowsOf(Vector.WidenUpper(latitudes)));
        var columns = Vector.Narrow(ColumnsOf(Vector.WidenLower(longitudes)), ColumnsOf(Vector.WidenUpper(longitudes)));
        var isPlace = Vector.LessThanOrEqual(Vector.Abs(latitudes), new(90)) & Vector.LessThanOrEqual(Vector.Abs(longitudes), new(720));
        var nowhere = new Vector<float>(float.NaN);
        return (Vector.ConditionalSelect(isPlace, rows, nowhere), Vector.ConditionalSelect(isPlace, columns, nowhere));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> RowsOf(Vector<double> latitudes) => (latitudes - new Vector<double>(FirstLatitude)) * (1 / LatitudeStep);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> ColumnsOf(Vector<double> longitudes)
    {
        var east = longitudes - new Vector<double>(West);
        var turns = Vector.Floor((east + new Vector<double>(180 - (Columns * LongitudeStep * 0.5))) * (1.0 / 360));
        return (east - (360 * turns)) * (1 / LongitudeStep);
    }
}

using Dineof.Formats.Matching;
using Dineof.Formats.Model;

namespace Dineof.Formats.Backgrounds;

/// <summary>The part of a background's grid that lies under a window of the series, and the way from one to the other.</summary>
internal sealed class Patch
{
    /// <summary>
    /// A coarse grid's land covers the finer sea along the coast, so values spread over so many of its cells. The patch has that margin,
    /// which makes a pixel's value the same in every window.
    /// </summary>
    private const int Spread = 8;

    private readonly PixelMap _cells;

    /// <summary>For each pixel of the window, its place in the patch.</summary>
    private readonly (float Row, float Column)[] _places;

    public Patch(PixelWindow window, GridPlaces.Finder find, Grid background)
    {
        Window = window;
        var places = Places(window, find, background);
        var covered = places.Where(place => double.IsFinite(place.Row + place.Column)).DefaultIfEmpty();
        var top = (int)Math.Floor(covered.Min(place => place.Row)) - Spread;
        var left = (int)Math.Floor(covered.Min(place => place.Column)) - Spread;
        var rows = Enumerable.Range(top, (int)Math.Floor(covered.Max(place => place.Row)) + 2 + Spread - top);
        var columns = Enumerable.Range(left, (int)Math.Floor(covered.Max(place => place.Column)) + 2 + Spread - left);
        var wraps = background.WrapsAround;
        _cells = new(
            [.. rows.Select(row => Within(row, background.Rows, wraps: false))],
            [.. columns.Select(column => Within(column, background.Columns, wraps))]);
        _places = Array.ConvertAll(places, place => ((float)(place.Row - top), (float)(place.Column - left)));
    }

    public PixelWindow Window { get; }

    private int Rows => _cells.Rows.Length;

    private int Columns => _cells.Columns.Length;

    /// <summary>One map at the window's pixels: bilinear, and NaN where it is out of reach.</summary>
    public float[] Interpolate(WindowReader read)
    {
        var cells = new float[Rows * Columns];
        _cells.Read(new(0, 0, Rows, Columns), cells, read);
        SpreadIntoGaps(cells);
        return Array.ConvertAll(_places, place => float.IsFinite(place.Row + place.Column) ? Bilinear(cells, place) : float.NaN);
    }

    /// <summary>Round the globe, columns count on past the seam, so that the patch is in one piece.</summary>
    private static (double Row, double Column)[] Places(PixelWindow window, GridPlaces.Finder find, Grid background)
    {
        var places = new (double Row, double Column)[window.Rows * window.Columns];
        var wraps = background.WrapsAround;
        var first = double.NaN;
        for (var pixel = 0; pixel < places.Length; pixel++)
        {
            var (row, column) = find(window.FirstRow + (pixel / window.Columns), window.FirstColumn + (pixel % window.Columns));
            first = double.IsNaN(first) ? column : first;
            places[pixel] = (row, wraps ? first + Math.IEEERemainder(column - first, background.Columns) : column);
        }

        return places;
    }

    private static int Within(int position, int length, bool wraps) =>
        wraps ? ((position % length) + length) % length : position >= 0 && position < length ? position : PixelMap.Outside;

    /// <summary>Ring by ring, a cell without a value takes the mean of its neighbours that have one.</summary>
    private void SpreadIntoGaps(float[] cells)
    {
        List<int> gaps = [.. Enumerable.Range(0, cells.Length).Where(cell => !float.IsFinite(cells[cell]))];
        for (var ring = 0; ring < Spread; ring++)
        {
            var means = gaps.ConvertAll(cell => MeanAround(cells, cell));
            for (var gap = 0; gap < gaps.Count; gap++)
            {
                cells[gaps[gap]] = means[gap];
            }

            gaps.RemoveAll(cell => float.IsFinite(cells[cell]));
        }
    }

    private float MeanAround(float[] cells, int cell)
    {
        var (centreRow, centreColumn) = Math.DivRem(cell, Columns);
        float sum = 0, count = 0;
        for (var row = Math.Max(0, centreRow - 1); row <= Math.Min(Rows - 1, centreRow + 1); row++)
        {
            for (var column = Math.Max(0, centreColumn - 1); column <= Math.Min(Columns - 1, centreColumn + 1); column++)
            {
                if (cells[(row * Columns) + column] is var value && float.IsFinite(value))
                {
                    sum += value;
                    count++;
                }
            }
        }

        return sum / count;
    }

    private float Bilinear(float[] cells, (float Row, float Column) place)
    {
        var top = (int)place.Row;
        var left = (int)place.Column;
        var corner = (top * Columns) + left;
        var upper = float.Lerp(cells[corner], cells[corner + 1], place.Column - left);
        var lower = float.Lerp(cells[corner + Columns], cells[corner + Columns + 1], place.Column - left);
        return float.Lerp(upper, lower, place.Row - top);
    }
}

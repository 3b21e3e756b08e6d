using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Kernels;

namespace Dineof.Filling.OutlierDetection;

/// <summary>
/// The median of the observed pixels around each pixel. A fixed sample of the window is put through a
/// sorting network, a vector of pixels at a time; gaps are infinite, so they sort to the end and each pixel picks its own ranks.
/// </summary>
internal sealed class LocalMedian
{
    private const int Radius = PaddedGrid.Margin;

    /// <summary>With fewer neighbours than this, a pixel cannot be judged by them.</summary>
    private const int FewestNeighbours = 4;

    private static readonly (int Row, int Column)[] Window =
        [.. from row in Enumerable.Range(-Radius, (2 * Radius) + 1)
            from column in Enumerable.Range(-Radius, (2 * Radius) + 1)
            where row % 2 != 0 && column % 2 != 0
            select (row, column)];

    private static readonly SortingNetwork Network = new(Window.Length);

    private readonly PaddedGrid _grid;
    private readonly int[] _offsets;
    private readonly float[] _values;
    private readonly AlignedFloats _table = new(Window.Length * SortingNetwork.Columns);
    private readonly int[] _counts = new int[SortingNetwork.Columns];
    private int _sortedFrom;

    public LocalMedian(PaddedGrid grid)
    {
        _grid = grid;
        _offsets = [.. Window.Select(at => (at.Row * grid.Stride) + at.Column)];
        _values = new float[grid.Length];
        Array.Fill(_values, float.PositiveInfinity);
    }

    /// <summary>Takes a packed scene's observed pixels.</summary>
    public void Load(float[] packed, uint[] observed)
    {
        _grid.Scatter(packed, observed, _values);
        _sortedFrom = -SortingNetwork.Columns;
    }

    /// <summary>An observed pixel's departure from the median; 0 where it has too few neighbours. Rising order is fastest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float DepartureAt(int pixel)
    {
        var place = _grid.Places[pixel];
        if ((uint)(place - _sortedFrom) >= SortingNetwork.Columns)
        {
            _sortedFrom = place;
            Sort(place);
        }

        var column = place - _sortedFrom;
        var count = _counts[column];
        if (count < FewestNeighbours)
        {
            return 0;
        }

        var sorted = _table.Span;
        var below = sorted[((count - 1) / 2 * SortingNetwork.Columns) + column];
        var above = sorted[(count / 2 * SortingNetwork.Columns) + column];
        return _values[place] - ((below + above) * 0.5f);
    }

    /// <summary>Sorts the windows of the pixels from a place on, each in a column of the table, and counts their observations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(int place)
    {
        var table = _table.Span;
        var infinity = new Vector<float>(float.PositiveInfinity);
        for (var column = 0; column < SortingNetwork.Columns; column += Vector<float>.Count)
        {
            var counts = Vector<int>.Zero;
            for (var row = 0; row < _offsets.Length; row++)
            {
                var values = new Vector<float>(_values, place + column + _offsets[row]);
                values.CopyTo(table[((row * SortingNetwork.Columns) + column)..]);
                counts -= Vector.LessThan(values, infinity);
            }

            counts.CopyTo(_counts, column);
        }

        Network.Sort(table);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Scenes;

namespace Dineof.Gridding;

/// <summary>
/// Puts the pixels of one pass into an area's cells. A cell takes the pixels whose centres lie in it. Where cells are finer than
/// pixels, one that holds no centre takes the nearest pixel whose footprint covers its own centre, so no holes or stripes arise, and
/// no cloud is painted over. Nothing reaches the sums until the pass is whole, as half of a damaged file must not be kept.
/// </summary>
internal sealed class PassBinner(CellGrid grid, Area area)
{
    /// <summary>A footprint ends half a step from its centre. A little more closes the cracks where a swath curves.</summary>
    private const float Reach = 0.6f;

    /// <summary>A pixel that spans fewer cells than this by a rough measure surely covers no cell's centre but its own.</summary>
    private const float SurelySmall = 0.6f;

    /// <summary>For each cell, one more than its place among the visited ones; 0 for none.</summary>
    private readonly int[] _places = new int[area.Cells];
    private readonly bool _wraps = grid.WrapsAround;
    private Visit[] _visits = new Visit[1024];
    private int _visited;

    public Area Area => area;

    /// <param name="places">Where a band's pixels lie.</param>
    /// <param name="values">Their values; NaN for those that are not to count.</param>
    /// <param name="seconds">Their times; empty if none are kept.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(PixelPlaces places, ReadOnlySpan<float> values, ReadOnlySpan<float> seconds)
    {
        var x = places.X;
        var y = places.Y;
        for (int line = 0, i = 0; line < places.Lines; line++)
        {
            for (var pixel = 0; pixel < places.Width; pixel++, i++)
            {
                if (float.IsNaN(values[i] + x[i]))
                {
                    continue;
                }

                var time = seconds.IsEmpty ? 0 : seconds[i];
                if (y[i] >= area.FirstRow && y[i] < area.EndRow && x[i] >= area.FirstColumn && x[i] < area.EndColumn)
                {
                    VisitOf((int)y[i], (int)x[i]).AddCentre(values[i], time);
                }

                var size = places.RoughSize(line, pixel);
                if (!(size.X < SurelySmall && size.Y < SurelySmall) && !IsFar(x[i], y[i], size))
                {
                    Spread(new(x[i], y[i]), places.Across(line, pixel), places.Along(line, pixel), values[i], time);
                }
            }
        }
    }

    /// <summary>Ends the pass, and says whether it gave any cell a value. With no sums, it is thrown away.</summary>
    public bool Finish(CellSums? sums)
    {
        foreach (ref var visit in _visits.AsSpan(0, _visited))
        {
            var count = Math.Max(1, visit.Centres);
            sums?.Add(visit.Cell, visit.Sum, count, visit.Seconds);
            _places[visit.Cell] = 0;
        }

        var gaveAny = _visited > 0;
        _visited = 0;
        return gaveAny;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFar(float x, float y, Vector2 size)
    {
        var margin = (4 * size) + Vector2.One;
        return y < area.FirstRow - margin.Y || y > area.EndRow + margin.Y
            || (!_wraps && (x < area.FirstColumn - margin.X || x > area.EndColumn + margin.X));
    }

    /// <summary>Offers a pixel to the cells whose centres lie in the parallelogram that its two steps span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(Vector2 centre, Vector2 across, Vector2 along, float value, float seconds)
    {
        var half = Reach * (Vector2.Abs(across) + Vector2.Abs(along));
        var determinant = (across.X * along.Y) - (across.Y * along.X);
        if ((half.X <= 0.5f && half.Y <= 0.5f) || determinant == 0)
        {
            return;
        }

        var firstRow = Math.Max(area.FirstRow, (int)MathF.Ceiling(centre.Y - half.Y - 0.5f));
        var lastRow = Math.Min(area.EndRow - 1, (int)MathF.Floor(centre.Y + half.Y - 0.5f));
        var firstColumn = Math.Max(_wraps ? -grid.Columns : area.FirstColumn, (int)MathF.Ceiling(centre.X - half.X - 0.5f));
        var lastColumn = Math.Min((_wraps ? 2 * grid.Columns : area.EndColumn) - 1, (int)MathF.Floor(centre.X + half.X - 0.5f));
        across /= determinant;
        along /= determinant;
        for (var row = firstRow; row <= lastRow; row++)
        {
            for (var column = firstColumn; column <= lastColumn; column++)
            {
                // The cell's centre, in steps across and along the swath from the pixel's.
                var offset = new Vector2(column + 0.5f, row + 0.5f) - centre;
                var u = (offset.X * along.Y) - (offset.Y * along.X);
                var v = (offset.Y * across.X) - (offset.X * across.Y);
                var distance = Math.Max(Math.Abs(u), Math.Abs(v));
                var wrapped = column < 0 ? column + grid.Columns : column >= grid.Columns ? column - grid.Columns : column;
                if (distance <= Reach && wrapped >= area.FirstColumn && wrapped < area.EndColumn)
                {
                    VisitOf(row, wrapped).Offer(value, seconds, distance);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Visit VisitOf(int row, int column)
    {
        var cell = area.IndexOf(row, column);
        if (_places[cell] == 0)
        {
            if (_visited == _visits.Length)
            {
                Array.Resize(ref _visits, 2 * _visited);
            }

            _visits[_visited] = new() { Cell = cell, Distance = float.MaxValue };
            _places[cell] = ++_visited;
        }

        return ref _visits[_places[cell] - 1];
    }

    /// <summary>What the pass gives one cell: the sum of the pixels centred in it, or failing those the nearest one.</summary>
    private struct Visit
    {
        public double Sum;
        public double Seconds;
        public int Cell;
        public int Centres;
        public float Distance;

        public void AddCentre(float value, float seconds)
        {
            Sum = Centres == 0 ? value : Sum + value;
            Seconds = Centres == 0 ? seconds : Seconds + seconds;
            Centres++;
        }

        public void Offer(float value, float seconds, float distance)
        {
            if (Centres == 0 && distance < Distance)
            {
                Sum = value;
                Seconds = seconds;
                Distance = distance;
            }
        }
    }
}

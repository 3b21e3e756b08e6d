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

    /// <summary>For each cell, one more than its place among the visited ones; 0 for none.</summary>
    private readonly int[] _places = new int[area.Cells];
    private readonly bool _wraps = grid.WrapsAround;
    private Visit[] _visits = new Visit[1024];
    private int _visited;

    public Area Area => area;

    /// <param name="places">Where a band's pixels lie.</param>
    /// <param name="values">Their values; NaN for those that are not to count.</param>
    /// <param name="seconds">Their times; empty if none are kept.</param>
    public void Add(PixelPlaces places, ReadOnlySpan<float> values, ReadOnlySpan<float> seconds)
    {
        var maySpread = !IsWithinOneCell(Reach * places.BoundOnPixels());
        for (var line = 0; line < places.Lines; line++)
        {
            var own = (line * places.Width)..((line + 1) * places.Width);
            var times = seconds.IsEmpty ? [] : seconds[own];
            var hasAny = AddCentres(places.X[own], places.Y[own], values[own], times);
            if (hasAny && maySpread && !IsWithinOneCell(Reach * places.Measure(line)))
            {
                SpreadLine(places, places.X[own], places.Y[own], values[own], times);
            }
        }
    }

    /// <summary>Before the pass ends, adds its cells with the mean errors of their pixels, which another binner has taken.</summary>
    public void Weigh(PassBinner errors, WeightedSums into)
    {
        foreach (ref var visit in _visits.AsSpan(0, _visited))
        {
            var error = errors._places[visit.Cell] is > 0 and var place ? errors._visits[place - 1].Mean : float.NaN;
            into.Add(visit.Cell, visit.Mean, shift: 0, error, visit.Pixels);
        }
    }

    /// <summary>Ends the pass, and says whether it gave any cell a value. With no sums, it is thrown away.</summary>
    public bool Finish(CellSums? sums)
    {
        foreach (ref var visit in _visits.AsSpan(0, _visited))
        {
            sums?.Add(visit.Cell, visit.Sum, visit.Pixels, visit.Seconds);
            _places[visit.Cell] = 0;
        }

        var gaveAny = _visited > 0;
        _visited = 0;
        return gaveAny;
    }

    /// <summary>A footprint that reaches no further than this from its centre covers no cell's centre but its own.</summary>
    private static bool IsWithinOneCell(Vector2 half) => half.X <= 0.5f && half.Y <= 0.5f;

    /// <summary>A cast, without the test for overflow that doubles its cost. No grid is that large.</summary>
    private static int Whole(float place) => float.ConvertToIntegerNative<int>(place);

    /// <summary>Returns whether the line has any pixel that counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AddCentres(ReadOnlySpan<float> x, ReadOnlySpan<float> y, ReadOnlySpan<float> values, ReadOnlySpan<float> seconds)
    {
        float top = area.FirstRow, bottom = area.EndRow, left = area.FirstColumn, right = area.EndColumn;
        var hasAny = false;
        for (var i = 0; i < values.Length;)
        {
            hasAny |= !float.IsNaN(values[i]);
            if (float.IsNaN(values[i]) || !(y[i] >= top && y[i] < bottom && x[i] >= left && x[i] < right))
            {
                i++;
                continue;
            }

            // Pixels that follow each other often share a cell, which is then looked up once for all of them.
            var row = MathF.Floor(y[i]);
            var column = MathF.Floor(x[i]);
            var first = i;
            double sum = 0, times = 0;
            for (; i < values.Length && MathF.Floor(x[i]) == column && MathF.Floor(y[i]) == row && !float.IsNaN(values[i]); i++)
            {
                sum += values[i];
                times += seconds.IsEmpty ? 0 : seconds[i];
            }

            VisitOf(Whole(row), Whole(column)).AddCentres(i - first, sum, times);
        }

        return hasAny;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SpreadLine(
        PixelPlaces places, ReadOnlySpan<float> x, ReadOnlySpan<float> y, ReadOnlySpan<float> values, ReadOnlySpan<float> seconds)
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (!float.IsNaN(values[i] + x[i]))
            {
                Spread(new(x[i], y[i]), places.Across(i), places.Along(i), values[i], seconds.IsEmpty ? 0 : seconds[i]);
            }
        }
    }

    /// <summary>Offers a pixel to the cells whose centres lie in the parallelogram that its two steps span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spread(Vector2 centre, Vector2 across, Vector2 along, float value, float seconds)
    {
        var half = Reach * (Vector2.Abs(across) + Vector2.Abs(along));
        var determinant = (across.X * along.Y) - (across.Y * along.X);
        if (IsWithinOneCell(half) || determinant == 0)
        {
            return;
        }

        var firstRow = Math.Max(area.FirstRow, Whole(MathF.Ceiling(centre.Y - half.Y - 0.5f)));
        var lastRow = Math.Min(area.EndRow - 1, Whole(MathF.Floor(centre.Y + half.Y - 0.5f)));
        var firstColumn = Math.Max(_wraps ? -grid.Columns : area.FirstColumn, Whole(MathF.Ceiling(centre.X - half.X - 0.5f)));
        var lastColumn = Math.Min((_wraps ? 2 * grid.Columns : area.EndColumn) - 1, Whole(MathF.Floor(centre.X + half.X - 0.5f)));
        across *= 1 / determinant;
        along *= 1 / determinant;
        for (var row = firstRow; row <= lastRow; row++)
        {
            for (var column = firstColumn; column <= lastColumn; column++)
            {
                // The cell's centre, in steps across and along the swath from the pixel's.
                var offset = new Vector2(column + 0.5f, row + 0.5f) - centre;
                var u = (offset.X * along.Y) - (offset.Y * along.X);
                var v = (offset.Y * across.X) - (offset.X * across.Y);
                var distance = float.MaxNative(Math.Abs(u), Math.Abs(v));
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

        public readonly int Pixels => Math.Max(1, Centres);

        public readonly float Mean => (float)(Sum / Pixels);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddCentres(int count, double sum, double seconds)
        {
            Sum = Centres == 0 ? sum : Sum + sum;
            Seconds = Centres == 0 ? seconds : Seconds + seconds;
            Centres += count;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

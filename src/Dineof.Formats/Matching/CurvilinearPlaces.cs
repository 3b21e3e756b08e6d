using System.Numerics;
using Dineof.Formats.Model;

namespace Dineof.Formats.Matching;

/// <summary>
/// Finds places on a grid with two-dimensional latitudes and longitudes, such as a model's. It walks downhill from the last place
/// found, so neighbouring places are cheap. Points are vectors from the Earth's centre, which know no pole and no date line.
/// </summary>
internal sealed class CurvilinearPlaces
{
    /// <summary>A walk that gets lost starts again from the nearest of about so many pixels.</summary>
    private const int Landmarks = 200;

    private readonly int _rows, _columns;
    private readonly Vector3[] _points;
    private readonly int[] _landmarks;
    private readonly double _reach;
    private int _last;

    /// <param name="grid">The grid.</param>
    /// <param name="reach">The outermost pixels serve for so many steps beyond them.</param>
    public CurvilinearPlaces(Grid grid, double reach = 1)
    {
        _reach = reach;
        _rows = grid.Rows;
        _columns = grid.Columns;
        _points = [.. grid.Latitudes!.Values.Zip(grid.Longitudes!.Values, ToPoint)];
        int[] known = [.. Enumerable.Range(0, _points.Length).Where(pixel => float.IsFinite(_points[pixel].X))];
        _landmarks = [.. known.Chunk((known.Length / Landmarks) + 1).Select((run, index) => run[index * 7919 % run.Length])];
    }

    /// <summary>The row and column, with their fractions. NaN out of reach.</summary>
    public (double Row, double Column) Find(double latitude, double longitude)
    {
        var point = ToPoint(latitude, longitude);
        if (!float.IsFinite(point.X) || _landmarks.Length == 0)
        {
            return (double.NaN, double.NaN);
        }

        var place = WalkFrom(_last, point);
        return double.IsNaN(place.Row)
            ? WalkFrom(_landmarks.MinBy(pixel => Vector3.DistanceSquared(_points[pixel], point)), point)
            : place;
    }

    private static Vector3 ToPoint(double latitude, double longitude)
    {
        var (north, outwards) = double.SinCosPi(latitude / 180);
        var (sine, cosine) = double.SinCosPi(longitude / 180);
        return new((float)(outwards * cosine), (float)(outwards * sine), (float)north);
    }

    private (double Row, double Column) WalkFrom(int start, Vector3 point)
    {
        _last = start;
        for (var next = Nearer(start, point); next != _last; next = Nearer(next, point))
        {
            _last = next;
        }

        // The offset from the nearest pixel, as so many steps down and across, by least squares.
        var (row, column) = Math.DivRem(_last, _columns);
        var down = Step(row, _rows, stride: _columns);
        var across = Step(column, _columns, stride: 1);
        var offset = point - _points[_last];
        double downDown = Vector3.Dot(down, down), downAcross = Vector3.Dot(down, across), acrossAcross = Vector3.Dot(across, across);
        double alongDown = Vector3.Dot(down, offset), alongAcross = Vector3.Dot(across, offset);
        var determinant = (downDown * acrossAcross) - (downAcross * downAcross);
        var rows = ((acrossAcross * alongDown) - (downAcross * alongAcross)) / determinant;
        var columns = ((downDown * alongAcross) - (downAcross * alongDown)) / determinant;
        var isNear = Math.Abs(rows) <= 1 && Math.Abs(columns) <= 1 && offset.LengthSquared() <= 2 * (downDown + acrossAcross);
        var inside = (Row: Math.Clamp(row + rows, 0, _rows - 1), Column: Math.Clamp(column + columns, 0, _columns - 1));
        var beyond = Math.Max(Math.Abs(row + rows - inside.Row), Math.Abs(column + columns - inside.Column));
        return isNear && beyond <= _reach ? inside : (double.NaN, double.NaN);
    }

    /// <summary>The mean step to the neighbours on one axis.</summary>
    private Vector3 Step(int position, int length, int stride)
    {
        var before = position > 0 && float.IsFinite(_points[_last - stride].X) ? 1 : 0;
        var after = position < length - 1 && float.IsFinite(_points[_last + stride].X) ? 1 : 0;
        return (_points[_last + (after * stride)] - _points[_last - (before * stride)]) / (before + after);
    }

    /// <summary>Of a pixel and those around it, the nearest to a point.</summary>
    private int Nearer(int pixel, Vector3 point)
    {
        var (row, column) = Math.DivRem(pixel, _columns);
        var nearest = pixel;
        for (var otherRow = Math.Max(0, row - 1); otherRow <= Math.Min(_rows - 1, row + 1); otherRow++)
        {
            for (var otherColumn = Math.Max(0, column - 1); otherColumn <= Math.Min(_columns - 1, column + 1); otherColumn++)
            {
                var other = (otherRow * _columns) + otherColumn;
                if (Vector3.DistanceSquared(_points[other], point) < Vector3.DistanceSquared(_points[nearest], point))
                {
                    nearest = other;
                }
            }
        }

        return nearest;
    }
}

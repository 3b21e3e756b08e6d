using Dineof.Formats.Model;

namespace Dineof.Formats.Matching;

/// <summary>Finds coordinates along an axis that rises or falls, evenly or not.</summary>
internal sealed class AxisPlaces
{
    private readonly bool _isLongitude;
    private readonly double _reach;

    /// <summary>1 or -1, which makes the axis rise.</summary>
    private readonly double _sign;

    /// <summary>The centres times the sign. Round the globe, the first follows the last once more.</summary>
    private readonly RisingAxis _rising;

    /// <param name="centres">The coordinates of the pixels.</param>
    /// <param name="isLongitude">True where 360 more is the same place.</param>
    /// <param name="reach">The outermost centres serve for so many steps beyond them.</param>
    public AxisPlaces(double[] centres, bool isLongitude, double reach = 1)
    {
        var continuous = isLongitude ? Longitudes.Unwrap(centres) : centres;
        _isLongitude = isLongitude;
        _reach = reach;
        _sign = continuous[^1] < continuous[0] ? -1 : 1;
        var rising = Array.ConvertAll(continuous, centre => _sign * centre);
        var goesRound = isLongitude && Longitudes.CircleTheGlobe(centres) && rising[0] + 360 > rising[^1];
        _rising = new(goesRound ? [.. rising, rising[0] + 360] : rising);
    }

    /// <summary>The index, with its fraction. NaN out of reach.</summary>
    public double Find(double coordinate)
    {
        var value = _sign * coordinate;
        if (_isLongitude)
        {
            var middle = (_rising[0] + _rising[^1]) / 2;
            value = middle + Longitudes.Difference(middle, value);
        }

        var last = _rising.Count - 1;
        if (last == 0)
        {
            // A lone centre has no step. It stands for the whole axis, but holds only its own coordinate.
            return _reach >= 1 || Math.Abs(value - _rising[0]) <= 1e-5 ? 0 : double.NaN;
        }

        var before = Math.Min(_rising.Around(value).Before, last - 1);
        var place = before + ((value - _rising[before]) / (_rising[before + 1] - _rising[before]));
        return place >= -_reach && place <= last + _reach ? Math.Clamp(place, 0, last) : double.NaN;
    }
}

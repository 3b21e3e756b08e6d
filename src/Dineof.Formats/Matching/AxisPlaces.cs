using Dineof.Formats.Model;

namespace Dineof.Formats.Matching;

/// <summary>Finds coordinates along an axis that rises or falls, evenly or not.</summary>
internal sealed class AxisPlaces
{
    private readonly bool _isLongitude;

    /// <summary>1 or -1, which makes the axis rise.</summary>
    private readonly double _sign;

    /// <summary>The centres times the sign. Round the globe, the first follows the last once more.</summary>
    private readonly RisingAxis _rising;

    public AxisPlaces(double[] centres, bool isLongitude)
    {
        var continuous = isLongitude ? Longitudes.Unwrap(centres) : centres;
        _isLongitude = isLongitude;
        _sign = continuous[^1] < continuous[0] ? -1 : 1;
        var rising = Array.ConvertAll(continuous, centre => _sign * centre);
        var goesRound = isLongitude && Longitudes.CircleTheGlobe(centres) && rising[0] + 360 > rising[^1];
        _rising = new(goesRound ? [.. rising, rising[0] + 360] : rising);
    }

    /// <summary>The index, with its fraction. The outermost centres serve for one step beyond them; further out it is NaN.</summary>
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
            return 0;
        }

        var before = Math.Min(_rising.Around(value).Before, last - 1);
        var place = before + ((value - _rising[before]) / (_rising[before + 1] - _rising[before]));
        return place >= -1 && place <= last + 1 ? Math.Clamp(place, 0, last) : double.NaN;
    }
}

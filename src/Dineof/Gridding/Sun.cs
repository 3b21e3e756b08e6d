namespace Dineof.Gridding;

/// <summary>Where the sun stands, by the Astronomical Almanac's short formulae. Over a day around one instant, good to 0.5°.</summary>
internal readonly struct Sun
{
    /// <summary>Noon of 1 January 2000, in days since 1970.</summary>
    private const double Epoch = 10_957.5;

    private readonly float _sineOfDeclination;
    private readonly float _cosineOfDeclination;

    /// <summary>The longitude at which the sun is highest, in degrees.</summary>
    private readonly float _noonLongitude;

    /// <param name="day">The instant, in days since 1970 in UTC.</param>
    public Sun(double day)
    {
        var days = day - Epoch;
        var anomaly = double.DegreesToRadians(357.528 + (0.9856003 * days));
        var meanLongitude = 280.460 + (0.9856474 * days);
        var longitude = double.DegreesToRadians(meanLongitude + (1.915 * Math.Sin(anomaly)) + (0.020 * Math.Sin(2 * anomaly)));
        var tilt = double.DegreesToRadians(23.439 - (4e-7 * days));
        var declination = Math.Asin(Math.Sin(tilt) * Math.Sin(longitude));
        var ascension = double.RadiansToDegrees(Math.Atan2(Math.Cos(tilt) * Math.Sin(longitude), Math.Cos(longitude)));
        _sineOfDeclination = (float)Math.Sin(declination);
        _cosineOfDeclination = (float)Math.Cos(declination);
        _noonLongitude = (float)Math.IEEERemainder(ascension - meanLongitude - (360 * days), 360);
    }

    /// <summary>The sine of the sun's height above the horizon at a place, so many seconds after the instant.</summary>
    public float SineOfHeight(float latitude, float longitude, float seconds)
    {
        const float SecondsPerDegree = 240;
        var hourAngle = float.DegreesToRadians(longitude - _noonLongitude + (seconds / SecondsPerDegree));
        var (sine, cosine) = MathF.SinCos(float.DegreesToRadians(latitude));
        return (sine * _sineOfDeclination) + (cosine * _cosineOfDeclination * MathF.Cos(hourAngle));
    }
}

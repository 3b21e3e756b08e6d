using Dineof.Formats.Model;

namespace Dineof.Formats.Projections;

/// <summary>The figure of the Earth, with the auxiliary latitudes that projections are built on. Angles are in radians.</summary>
/// <param name="Radius">At the equator, in metres.</param>
/// <param name="Flattening">0 for a sphere.</param>
internal sealed record EarthFigure(double Radius, double Flattening)
{
    /// <summary>Each round gains more than two digits.</summary>
    private const int Rounds = 5;

    public double Eccentricity { get; } = Math.Sqrt(Flattening * (2 - Flattening));

    /// <summary>That of a CF grid mapping; WGS 84 if it gives none.</summary>
    public static EarthFigure Of(Attributes mapping)
    {
        if ((mapping.Number("semi_major_axis") ?? mapping.Number("earth_radius")) is not { } radius)
        {
            return new(6378137, 1 / 298.257223563);
        }

        var inverse = mapping.Number("inverse_flattening");
        return new(radius, inverse > 0 ? 1 / inverse.Value : 1 - ((mapping.Number("semi_minor_axis") ?? radius) / radius));
    }

    /// <summary>The radius of a parallel, in equatorial radii.</summary>
    public double ParallelRadius(double latitude) => Math.Cos(latitude) / Math.Sqrt(1 - Math.Pow(Eccentricity * Math.Sin(latitude), 2));

    /// <summary>The isometric latitude, which conformal projections keep.</summary>
    public double Isometric(double latitude) => Math.Asinh(Math.Tan(latitude)) - Bulge(latitude);

    public double FromIsometric(double isometric)
    {
        var latitude = Math.Atan(Math.Sinh(isometric));
        for (var round = 0; round < Rounds && Eccentricity > 0; round++)
        {
            latitude = Math.Atan(Math.Sinh(isometric + Bulge(latitude)));
        }

        return latitude;
    }

    /// <summary>The area between the equator and a parallel, over π times the radius squared. Equal-area projections keep it.</summary>
    public double Zone(double latitude)
    {
        var sine = Math.Sin(latitude);
        var e = Eccentricity;
        return e == 0 ? 2 * sine : (1 - (e * e)) * ((sine / (1 - (e * e * sine * sine))) + (Math.Atanh(e * sine) / e));
    }

    public double FromZone(double zone)
    {
        var authalic = Math.Asin(zone / Zone(Math.PI / 2));
        var e2 = Eccentricity * Eccentricity;
        return authalic + (((e2 / 3) + (31 * e2 * e2 / 180)) * Math.Sin(2 * authalic)) + (23 * e2 * e2 / 360 * Math.Sin(4 * authalic));
    }

    private double Bulge(double latitude) => Eccentricity * Math.Atanh(Eccentricity * Math.Sin(latitude));
}

using System.Numerics;
using Dineof.Formats.Model;
using static Dineof.Formats.Projections.ProjectionMethod;

namespace Dineof.Formats.Projections;

/// <summary>The latitude and longitude, in radians, of a place on a map. NaN where it is not on the Earth.</summary>
internal delegate (double Latitude, double Longitude) Unproject(double x, double y);

/// <summary>The way back from the projections that ocean, polar and geostationary imagery comes in.</summary>
internal sealed class InverseProjections(Attributes mapping)
{
    private const string StandardParallel = ProjectionMethod.Parallel;

    private readonly EarthFigure _earth = EarthFigure.Of(mapping);

    /// <summary>For metres from the projection's origin, or radians where its axes are angles. Null for any other projection.</summary>
    public Unproject? Find() => mapping.Text("grid_mapping_name") switch
    {
        "geostationary" => FromSatellite(),
        "mercator" => FromMercator(),
        "transverse_mercator" => FromTransverseMercator(),
        "polar_stereographic" => FromPolarStereographic(),
        "lambert_azimuthal_equal_area" => FromEqualAreaAzimuthal(),
        "lambert_cylindrical_equal_area" => FromEqualAreaCylindrical(),
        "sinusoidal" when _earth.Flattening == 0 => FromSinusoidal(),
        _ => null,
    };

    private double Angle(params string[] names) =>
        double.DegreesToRadians(names.Select(mapping.Number).FirstOrDefault(degrees => degrees is not null) ?? 0);

    /// <summary>The scale along the equator of a cylindrical projection.</summary>
    private double CylinderScale() =>
        mapping[StandardParallel] is null ? mapping.Number(Scale) ?? 1 : _earth.ParallelRadius(Angle(StandardParallel));

    /// <summary>Where the line of sight at two scan angles first meets the Earth. GOES sweeps about x, and Meteosat about y.</summary>
    private Unproject FromSatellite()
    {
        var distance = 1 + ((mapping.Number("perspective_point_height") ?? 35_786_023) / _earth.Radius);
        var stretch = 1 / Math.Pow(1 - _earth.Flattening, 2);
        var sweepsX = mapping.Text("sweep_angle_axis") == "x" || mapping.Text("fixed_angle_axis") == "y";
        var meridian = Angle(Longitude);
        return (x, y) =>
        {
            var (sineX, cosineX) = Math.SinCos(x);
            var (sineY, cosineY) = Math.SinCos(y);
            var down = cosineX * cosineY;
            var east = sweepsX ? sineX : sineX * cosineY;
            var north = sweepsX ? cosineX * sineY : sineY;
            var squared = (down * down) + (east * east) + (stretch * north * north);
            var half = distance * down;
            var range = (half - Math.Sqrt((half * half) - (squared * ((distance * distance) - 1)))) / squared;
            var outward = distance - (range * down);
            return (Math.Atan(stretch * range * north / double.Hypot(outward, range * east)), meridian + Math.Atan2(range * east, outward));
        };
    }

    private Unproject FromMercator()
    {
        var radius = _earth.Radius * CylinderScale();
        var meridian = Angle(Longitude, Meridian);
        return (x, y) => (_earth.FromIsometric(y / radius), meridian + (x / radius));
    }

    private Unproject FromEqualAreaCylindrical()
    {
        var scale = CylinderScale();
        var meridian = Angle(Meridian, Longitude);
        return (x, y) => (_earth.FromZone(2 * y * scale / _earth.Radius), meridian + (x / (_earth.Radius * scale)));
    }

    private Unproject FromSinusoidal()
    {
        var meridian = Angle(Meridian, Longitude);
        return (x, y) => x / _earth.Radius / Math.Cos(y / _earth.Radius) is var east && Math.Abs(east) <= Math.PI
            ? (y / _earth.Radius, meridian + east)
            : (double.NaN, double.NaN);
    }

    /// <summary>Krüger's series in the third flattening, to its second power: good to some centimetres within a zone.</summary>
    private Unproject FromTransverseMercator()
    {
        var n = _earth.Flattening / (2 - _earth.Flattening);
        var radius = (mapping.Number(MeridianScale) ?? 1) * _earth.Radius / (1 + n) * (1 + (n * n / 4));
        var meridian = Angle(Meridian, Longitude);
        var first = (n / 2) - (2 * n * n / 3);
        var conformal = Math.Atan(Math.Sinh(_earth.Isometric(Angle(Latitude))));
        var origin = conformal + (first * Math.Sin(2 * conformal)) + (13 * n * n / 48 * Math.Sin(4 * conformal));
        return (x, y) =>
        {
            var place = new Complex(origin + (y / radius), x / radius);
            place -= (first * Complex.Sin(2 * place)) + (n * n / 48 * Complex.Sin(4 * place));
            return (
                _earth.FromIsometric(Math.Atanh(Math.Sin(place.Real) / Math.Cosh(place.Imaginary))),
                meridian + Math.Atan2(Math.Sinh(place.Imaginary), Math.Cos(place.Real)));
        };
    }

    private Unproject FromPolarStereographic()
    {
        var north = Angle(Latitude, StandardParallel) < 0 ? -1 : 1;
        var meridian = Angle(VerticalLongitude, Longitude);

        // The distance from the pole is this times exp(-isometric latitude). True scale at the pole is the limit of a parallel near it.
        var parallel = Math.Min(mapping[StandardParallel] is null ? Math.PI : Math.Abs(Angle(StandardParallel)), (Math.PI / 2) - 1e-6);
        var scale = mapping[StandardParallel] is null ? mapping.Number(Scale) ?? 1 : 1;
        var atEquator = scale * _earth.Radius * _earth.ParallelRadius(parallel) * Math.Exp(_earth.Isometric(parallel));
        return (x, y) => (north * _earth.FromIsometric(Math.Log(atEquator / double.Hypot(x, y))), meridian + Math.Atan2(x, -north * y));
    }

    /// <summary>On the sphere of the same area, whose latitudes are then turned back into the ellipsoid's.</summary>
    private Unproject FromEqualAreaAzimuthal()
    {
        var meridian = Angle(Longitude);
        var hemisphere = _earth.Zone(Math.PI / 2);
        var radius = _earth.Radius * Math.Sqrt(hemisphere / 2);
        var sineOfCentre = Math.Clamp(_earth.Zone(Angle(Latitude)) / hemisphere, -1, 1);
        var cosineOfCentre = Math.Sqrt(1 - (sineOfCentre * sineOfCentre));
        var stretch = cosineOfCentre < 1e-6 ? 1 : _earth.Radius * _earth.ParallelRadius(Angle(Latitude)) / (radius * cosineOfCentre);
        return (x, y) =>
        {
            var bearing = Math.Atan2(x / stretch, y * stretch);
            var (sine, cosine) = Math.SinCos(2 * Math.Asin(double.Hypot(x / stretch, y * stretch) / (2 * radius)));
            var northward = sine * Math.Cos(bearing);
            return (
                _earth.FromZone(hemisphere * Math.Clamp((cosine * sineOfCentre) + (northward * cosineOfCentre), -1, 1)),
                meridian + Math.Atan2(sine * Math.Sin(bearing), (cosine * cosineOfCentre) - (northward * sineOfCentre)));
        };
    }
}

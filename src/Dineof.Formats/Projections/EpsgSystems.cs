using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using static Dineof.Formats.Projections.ProjectionMethod;

namespace Dineof.Formats.Projections;

/// <summary>The CF parameters of the coordinate systems that ocean and polar imagery comes in, by their EPSG codes.</summary>
internal static class EpsgSystems
{
    public const int Wgs84 = 4326;

    public const string Wgs84Wkt = """GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],""" +
        """UNIT["degree",0.0174532925199433],AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]""";

    private const double Wgs84Radius = 6378137;

    /// <summary>The figure of the Earth of a geographic system, a datum or an ellipsoid, whose codes do not overlap.</summary>
    public static Attributes? Earth(int? code) => code switch
    {
        Wgs84 or 6326 or 7030 => Ellipsoid(Wgs84Radius, 298.257223563),

        // GRS 1980, under ETRS89, NAD83 and GDA94.
        4258 or 4269 or 4283 or 6258 or 6269 or 6283 or 7019 => Ellipsoid(Wgs84Radius, 298.257222101),
        _ => null,
    };

    public static Attributes Ellipsoid(double radius, double inverseFlattening) => inverseFlattening is 0 or double.PositiveInfinity
        ? Attributes.Empty.With("earth_radius", radius)
        : Attributes.Empty.With("semi_major_axis", radius).With("inverse_flattening", inverseFlattening);

    public static Attributes? Projected(int code) => code switch
    {
        >= 32601 and <= 32660 => On(Wgs84, Utm(code % 100, isSouth: false)),
        >= 32701 and <= 32760 => On(Wgs84, Utm(code % 100, isSouth: true)),
        >= 26901 and <= 26923 => On(4269, Utm(code % 100, isSouth: false)),
        >= 25828 and <= 25838 => On(4258, Utm(code % 100, isSouth: false)),
        >= 28348 and <= 28358 => On(4283, Utm(code % 100, isSouth: true)),
        3395 => On(Wgs84, Define(Mercator, (Longitude, 0), (Scale, 1))),
        3832 => On(Wgs84, Define(Mercator, (Longitude, 150), (Scale, 1))),
        3857 => Define(Mercator, (Longitude, 0), (Scale, 1)).With(Ellipsoid(Wgs84Radius, 0)),
        3031 => Polar(-71, 0),
        3413 => Polar(70, -45),
        3976 => Polar(-70, 0),
        3995 => Polar(71, 0),
        3035 =>
            On(4258, Define(EqualAreaAzimuthal, (Longitude, 10), (Latitude, 52), ("false_easting", 4321e3), ("false_northing", 3210e3))),
        6931 => On(Wgs84, Define(EqualAreaAzimuthal, (Longitude, 0), (Latitude, 90))),
        6932 => On(Wgs84, Define(EqualAreaAzimuthal, (Longitude, 0), (Latitude, -90))),
        6933 => On(Wgs84, Define(EqualAreaCylindrical, (Meridian, 0), (ProjectionMethod.Parallel, 30))),
        _ => null,
    };

    public static Attributes Utm(int zone, bool isSouth) => Define(
        TransverseMercator,
        (Meridian, (6 * zone) - 183),
        (Latitude, 0),
        (MeridianScale, 0.9996),
        ("false_easting", 500e3),
        ("false_northing", isSouth ? 10e6 : 0));

    private static Attributes Polar(double parallel, double longitude) => On(Wgs84, Define(
        PolarStereographic, (VerticalLongitude, longitude), (Latitude, Math.CopySign(90, parallel)),
        (ProjectionMethod.Parallel, parallel)));

    private static Attributes On(int geographic, Attributes projection) => projection.With(Earth(geographic) ?? Attributes.Empty);

    private static Attributes Define(ProjectionMethod method, params (string Name, double Value)[] parameters) => parameters.Aggregate(
        Attributes.Empty.With("grid_mapping_name", method.Name).With("false_easting", 0.0).With("false_northing", 0.0),
        (attributes, parameter) => attributes.With(parameter.Name, parameter.Value));
}

using static Dineof.Formats.Projections.CrsKey;

namespace Dineof.Formats.Projections;

/// <summary>A map projection that both CF and GeoTIFF can describe, with each parameter's name in both.</summary>
/// <param name="Name">The CF <c>grid_mapping_name</c>.</param>
/// <param name="Code">The GeoTIFF coordinate transformation.</param>
/// <param name="Parallels">How many standard parallels it takes.</param>
/// <param name="Parameters">Its other parameters, but for the false easting and northing, which all have.</param>
internal sealed record ProjectionMethod(string Name, int Code, int Parallels, params (string Attribute, CrsKey Key)[] Parameters)
{
    public const string Meridian = "longitude_of_central_meridian";
    public const string Longitude = "longitude_of_projection_origin";
    public const string Latitude = "latitude_of_projection_origin";
    public const string VerticalLongitude = "straight_vertical_longitude_from_pole";
    public const string Scale = "scale_factor_at_projection_origin";
    public const string MeridianScale = "scale_factor_at_central_meridian";
    public const string Parallel = "standard_parallel";

    public static ProjectionMethod TransverseMercator { get; } =
        new("transverse_mercator", 1, 0, (Meridian, OriginLongitude), (Latitude, OriginLatitude), (MeridianScale, ScaleAtOrigin));

    public static ProjectionMethod Mercator { get; } = new("mercator", 7, 1, (Longitude, OriginLongitude), (Scale, ScaleAtOrigin));

    public static ProjectionMethod EqualAreaAzimuthal { get; } =
        new("lambert_azimuthal_equal_area", 10, 0, (Longitude, CentreLongitude), (Latitude, CentreLatitude));

    /// <summary>GeoTIFF keeps its standard parallel, if it has one, in the place of the origin's latitude.</summary>
    public static ProjectionMethod PolarStereographic { get; } =
        new("polar_stereographic", 15, 0, (VerticalLongitude, PoleLongitude), (Latitude, OriginLatitude), (Scale, ScaleAtOrigin));

    public static ProjectionMethod EqualAreaCylindrical { get; } =
        new("lambert_cylindrical_equal_area", 28, 1, (Meridian, OriginLongitude));

    /// <summary>Its one parameter goes by two names.</summary>
    public static ProjectionMethod Sinusoidal { get; } =
        new("sinusoidal", 24, 0, (Longitude, CentreLongitude), (Meridian, CentreLongitude));

    /// <summary>CF lacks it. This is GDAL's name.</summary>
    public static ProjectionMethod ObliqueStereographic { get; } =
        new("oblique_stereographic", 16, 0, (Meridian, OriginLongitude), (Latitude, OriginLatitude), (Scale, ScaleAtOrigin));

    public static IReadOnlyList<ProjectionMethod> All { get; } =
    [
        TransverseMercator,
        Mercator,
        EqualAreaAzimuthal,
        PolarStereographic,
        EqualAreaCylindrical,
        Sinusoidal,
        ObliqueStereographic,
        new("lambert_conformal_conic", 8, 2, (Meridian, FalseOriginLongitude), (Latitude, FalseOriginLatitude)),
        new("albers_conical_equal_area", 11, 2, (Meridian, OriginLongitude), (Latitude, OriginLatitude)),
        new("azimuthal_equidistant", 12, 0, (Longitude, CentreLongitude), (Latitude, CentreLatitude)),
        new("stereographic", 14, 0, (Longitude, CentreLongitude), (Latitude, CentreLatitude), (Scale, ScaleAtOrigin)),
        new("orthographic", 21, 0, (Longitude, CentreLongitude), (Latitude, CentreLatitude)),
    ];
}

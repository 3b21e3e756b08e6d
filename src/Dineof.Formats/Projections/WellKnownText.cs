using System.Globalization;
using Dineof.Formats.Model;
using static Dineof.Formats.Projections.ProjectionMethod;

namespace Dineof.Formats.Projections;

/// <summary>
/// Says a CF grid mapping as WKT, where GDAL would misplace the grid without it: GDAL 3.6 takes the metres of a sinusoidal or an
/// oblique stereographic projection for degrees, and does not read a datum shift from the attributes.
/// </summary>
internal static class WellKnownText
{
    public const string DatumShift = "towgs84";

    /// <summary>Null where the CF attributes are enough.</summary>
    public static string? IfNeeded(Attributes mapping)
    {
        var name = mapping.Text("grid_mapping_name");
        if (name is null || (mapping[DatumShift] is null && name != Sinusoidal.Name && name != ObliqueStereographic.Name))
        {
            return null;
        }

        var radius = mapping.Number("earth_radius") ?? mapping.Number("semi_major_axis");
        var shift = mapping.Numbers(DatumShift) is { } numbers
            ? $",TOWGS84[{string.Join(',', numbers.Concat(new double[7]).Take(7).Select(number => Text(number)))}]"
            : "";
        var earth = $"""GEOGCS["unknown",DATUM["unknown",SPHEROID["unknown",{Text(radius)},{Text(mapping.Number("inverse_flattening"))}]"""
            + $"""{shift}],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]""";
        if (name == "latitude_longitude")
        {
            return earth;
        }

        var (method, parameters) = Describe(name, mapping);
        var all = parameters.Append(("false_easting", mapping.Number("false_easting")))
            .Append(("false_northing", mapping.Number("false_northing")))
            .Where(parameter => parameter.Item2 is not null)
            .Select(parameter => $"""PARAMETER["{parameter.Item1}",{Text(parameter.Item2)}],""");
        return $"""PROJCS["{method}",{earth},PROJECTION["{method}"],{string.Concat(all)}UNIT["metre",1]]""";
    }

    private static (string Method, (string, double?)[] Parameters) Describe(string name, Attributes mapping)
    {
        var longitude = mapping.Number(Longitude) ?? mapping.Number(Meridian) ?? mapping.Number(VerticalLongitude);
        var latitude = mapping.Number(Latitude);
        var parallels = mapping.Numbers(ProjectionMethod.Parallel) ?? [];
        (string, double?) scale = ("scale_factor", mapping.Number(Scale) ?? mapping.Number(MeridianScale));
        (string, double?) meridian = ("central_meridian", longitude);
        (string, double?)[] origin = [("latitude_of_origin", latitude), meridian];
        (string, double?)[] centre = [("latitude_of_center", latitude), ("longitude_of_center", longitude)];
        (string, double?)[] standard = [.. parallels.Select((parallel, index) => ($"standard_parallel_{index + 1}", (double?)parallel))];
        return name switch
        {
            "transverse_mercator" => ("Transverse_Mercator", [.. origin, scale]),
            "mercator" => (parallels.Length > 0 ? "Mercator_2SP" : "Mercator_1SP", [.. standard, meridian, scale]),
            "polar_stereographic" =>
                ("Polar_Stereographic", [("latitude_of_origin", parallels is [var at] ? at : latitude), meridian, scale]),
            "stereographic" => ("Stereographic", [.. origin, scale]),
            "oblique_stereographic" => ("Oblique_Stereographic", [.. origin, scale]),
            "orthographic" => ("Orthographic", origin),
            "lambert_conformal_conic" => ("Lambert_Conformal_Conic_2SP", [.. standard, .. origin]),
            "lambert_cylindrical_equal_area" => ("Cylindrical_Equal_Area", [.. standard, meridian]),
            "lambert_azimuthal_equal_area" => ("Lambert_Azimuthal_Equal_Area", centre),
            "albers_conical_equal_area" => ("Albers_Conic_Equal_Area", [.. standard, .. centre]),
            "azimuthal_equidistant" => ("Azimuthal_Equidistant", centre),
            "sinusoidal" => ("Sinusoidal", centre),
            _ => throw new ArgumentOutOfRangeException(nameof(name), name, "A projection method lacks its WKT."),
        };
    }

    private static string Text(double? number) => (number ?? 0).ToString(CultureInfo.InvariantCulture);
}

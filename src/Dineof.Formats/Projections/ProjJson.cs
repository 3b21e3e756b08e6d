using System.Text.Json;
using Dineof.Formats.Model;
using static Dineof.Formats.Projections.ProjectionMethod;

namespace Dineof.Formats.Projections;

/// <summary>Says a coordinate system in PROJ's JSON as a CF grid mapping. What cannot be said exactly is left unsaid.</summary>
internal static class ProjJson
{
    private static readonly Dictionary<string, string> Methods = new()
    {
        ["Transverse Mercator"] = "transverse_mercator",
        ["Mercator (variant A)"] = "mercator",
        ["Mercator (variant B)"] = "mercator",
        ["Polar Stereographic (variant A)"] = "polar_stereographic",
        ["Polar Stereographic (variant B)"] = "polar_stereographic",
        ["Stereographic"] = "stereographic",
        ["Oblique Stereographic"] = "oblique_stereographic",
        ["Lambert Conic Conformal (2SP)"] = "lambert_conformal_conic",
        ["Albers Equal Area"] = "albers_conical_equal_area",
        ["Lambert Azimuthal Equal Area"] = "lambert_azimuthal_equal_area",
        ["Lambert Cylindrical Equal Area"] = "lambert_cylindrical_equal_area",
        ["Azimuthal Equidistant"] = "azimuthal_equidistant",
        ["Modified Azimuthal Equidistant"] = "azimuthal_equidistant",
        ["Orthographic"] = "orthographic",
        ["Sinusoidal"] = "sinusoidal",
    };

    /// <summary>True for a system whose axes are latitude and longitude.</summary>
    public static bool IsGeographic(JsonElement system) => Text(system, "type") == "GeographicCRS";

    /// <summary>True where the axes are in metres.</summary>
    public static bool IsInMetres(JsonElement system) =>
        Items(Part(system, "coordinate_system"), "axis") is [var first, ..] && Text(first, "unit") == "metre";

    /// <summary>Empty where CF has no form for the system.</summary>
    public static Attributes ToMapping(JsonElement system)
    {
        var earth = IsGeographic(system) ? system : Part(system, "base_crs");
        var datum = Part(earth, "datum") is { ValueKind: JsonValueKind.Object } single ? single : Part(earth, "datum_ensemble");
        var mapping = IsGeographic(system) ? Attributes.Empty.With("grid_mapping_name", "latitude_longitude")
            : IsInMetres(system) ? Projection(Part(system, "conversion")) : null;
        var ellipsoid = Part(datum, "ellipsoid");
        if (mapping is null || Number(Part(datum, "prime_meridian"), "longitude") is not (null or 0)
            || (Number(ellipsoid, "semi_major_axis") ?? Number(ellipsoid, "radius")) is not { } radius)
        {
            return Attributes.Empty;
        }

        var inverse = Number(ellipsoid, "inverse_flattening") ?? radius / (radius - (Number(ellipsoid, "semi_minor_axis") ?? radius));
        return new(mapping.Concat(EpsgSystems.Ellipsoid(radius, inverse)));
    }

    /// <summary>A property; undefined where there is none.</summary>
    public static JsonElement Part(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var value) ? value : default;

    public static string? Text(JsonElement json, string name) =>
        Part(json, name) is { ValueKind: JsonValueKind.String } text ? text.GetString() : null;

    private static Attributes? Projection(JsonElement conversion)
    {
        var parameters = Items(conversion, "parameters");
        var name = Methods.GetValueOrDefault(Text(Part(conversion, "method"), "name") ?? "");
        if (All.FirstOrDefault(known => known.Name == name) is not { } method
            || !parameters.TrueForAll(parameter => Text(parameter, "unit") is "degree" or "metre" or "unity"))
        {
            return null;
        }

        var named = parameters.GroupBy(parameter => CfName(Text(parameter, "name") ?? "", method), each => Number(each, "value") ?? 0);
        var mapping = named.Aggregate(Attributes.Empty.With("grid_mapping_name", name), (sofar, one) => sofar.With(one.Key, [.. one]));
        return method == PolarStereographic && mapping.Number(ProjectionMethod.Parallel) is { } parallel
            ? mapping.With(Latitude, Math.CopySign(90, parallel))
            : mapping;
    }

    /// <summary>EPSG's names are such as "Longitude of natural origin" and "Easting at false origin".</summary>
    private static string CfName(string name, ProjectionMethod method)
    {
        bool Has(string word) => name.Contains(word, StringComparison.OrdinalIgnoreCase);
        string Own(params string[] names) => method.Parameters.Select(each => each.Attribute).FirstOrDefault(names.Contains, names[0]);
        return Has("parallel") ? ProjectionMethod.Parallel
            : Has("easting") ? "false_easting"
            : Has("northing") ? "false_northing"
            : Has("scale") ? Own(Scale, MeridianScale)
            : Has("longitude") ? Own(Longitude, Meridian, VerticalLongitude)
            : Latitude;
    }

    private static double? Number(JsonElement json, string name) =>
        Part(json, name) is { ValueKind: JsonValueKind.Number } number ? number.GetDouble() : null;

    private static List<JsonElement> Items(JsonElement json, string name) =>
        Part(json, name) is { ValueKind: JsonValueKind.Array } list ? [.. list.EnumerateArray()] : [];
}

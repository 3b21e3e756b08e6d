using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Formats.Model;
using static Dineof.Formats.Projections.CrsKey;

namespace Dineof.Formats.Projections;

/// <summary>
/// Says a CF grid mapping as GeoKeys. Where a file does not give the figure of the Earth, it is WGS 84, as GDAL also takes it.
/// </summary>
internal static partial class CrsKeys
{
    /// <summary>The keys, or null where GeoTIFF cannot describe the grid's coordinate system.</summary>
    /// <param name="grid">The grid.</param>
    /// <param name="metresPerUnit">The size of the unit of a projected grid's axes and false origin; null if it is not known.</param>
    public static GeoKeyDirectory? From(Grid grid, double? metresPerUnit)
    {
        var mapping = grid.Mapping?.Attributes ?? Attributes.Empty;
        var keys = new GeoKeyDirectory()
            .SetCode(ModelType, grid.IsGeographic ? GeoKeyDirectory.Geographic : GeoKeyDirectory.Projected)
            .SetCode(RasterType, GeoKeyDirectory.PixelIsArea);
        var name = mapping.Text("grid_mapping_name");
        var code = EpsgCode(mapping);
        var isGeographicSystem = name == "latitude_longitude" || code is >= 4000 and < 5000;
        if (grid.IsGeographic)
        {
            return name == "rotated_latitude_longitude" ? null
                : isGeographicSystem && code is { } geographic ? keys.SetCode(GeographicSystem, geographic)
                : WithEarth(keys, mapping);
        }

        if (code is { } projected && !isGeographicSystem)
        {
            return keys.SetCode(ProjectedSystem, projected);
        }

        return metresPerUnit is { } unit && ProjectionMethod.All.FirstOrDefault(method => method.Name == name) is { } found
            && TrySetParameters(keys, found, mapping, unit) ? WithEarth(keys, mapping) : null;
    }

    public static int? EpsgCode(Attributes mapping)
    {
        string[] names = ["crs_wkt", "spatial_ref", "epsg_code", "EPSG_code", "srid"];
        return names.Select(name => mapping.Text(name) is { } text && TrailingCode().Match(text) is { Success: true } match
                ? int.Parse(match.Groups["code"].ValueSpan, CultureInfo.InvariantCulture)
                : (int?)mapping.Number(name))
            .FirstOrDefault(code => code is >= 1024 and < GeoKeyDirectory.UserDefined);
    }

    /// <summary>"EPSG:4326", or the identifier of a whole WKT; that of its last part is followed by one more bracket.</summary>
    [GeneratedRegex("""(EPSG:+(?<code>[0-9]{4,5})|"EPSG",\s*"?(?<code>[0-9]{4,5})"?\]\s*\])\s*$""", RegexOptions.IgnoreCase)]
    private static partial Regex TrailingCode();

    private static GeoKeyDirectory? WithEarth(GeoKeyDirectory keys, Attributes mapping)
    {
        var radius = mapping.Number("semi_major_axis") ?? mapping.Number("earth_radius");
        var flattening = mapping.Number("inverse_flattening") is > 0 and var given ? given : (double?)null;
        if (mapping.Number("longitude_of_prime_meridian") is not (null or 0) || radius is < 6e6 or > 7e6)
        {
            return null;
        }

        keys.DatumShift = DatumShiftOf(mapping);
        return radius is null || (radius == 6378137 && flattening is > 298.257223 and < 298.25723 && keys.DatumShift.Length == 0)
            ? keys.SetCode(GeographicSystem, EpsgSystems.Wgs84)
            : keys.SetCode(GeographicSystem, GeoKeyDirectory.UserDefined)
                .SetCode(Datum, GeoKeyDirectory.UserDefined)
                .SetCode(Ellipsoid, GeoKeyDirectory.UserDefined)
                .SetCode(AngularUnits, GeoKeyDirectory.Degree)
                .Set(SemiMajorAxis, radius)
                .Set(InverseFlattening, flattening)
                .Set(SemiMinorAxis, flattening is null ? mapping.Number("semi_minor_axis") ?? radius : null);
    }

    private static double[] DatumShiftOf(Attributes mapping)
    {
        var text = mapping.Text(WellKnownText.DatumShift)
            ?? ShiftInWkt().Match(mapping.Text("crs_wkt") ?? mapping.Text("spatial_ref") ?? "").Groups["numbers"].Value;
        var numbers = mapping.Numbers(WellKnownText.DatumShift) ?? Array.ConvertAll(
            text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries),
            word => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN);
        return numbers.Length is 3 or 6 or 7 && numbers.All(double.IsFinite) && numbers.Any(number => number != 0)
            ? numbers.Length == 6 ? [.. numbers, 0] : numbers
            : [];
    }

    [GeneratedRegex(@"TOWGS84\[(?<numbers>[^\]]*)\]")]
    private static partial Regex ShiftInWkt();

    /// <summary>CF has renamed some parameters, and producers mix up the names of others.</summary>
    private static double? Parameter(Attributes mapping, string attribute)
    {
        string[][] synonyms =
        [
            [ProjectionMethod.Longitude, ProjectionMethod.Meridian, ProjectionMethod.VerticalLongitude],
            [ProjectionMethod.Scale, ProjectionMethod.MeridianScale],
        ];
        return synonyms.Where(group => group.Contains(attribute)).SelectMany(group => group).Prepend(attribute).Select(mapping.Number)
            .FirstOrDefault(number => number is not null);
    }

    private static bool TrySetParameters(GeoKeyDirectory keys, ProjectionMethod method, Attributes mapping, double metresPerUnit)
    {
        keys.SetCode(ProjectedSystem, GeoKeyDirectory.UserDefined)
            .SetCode(Projection, GeoKeyDirectory.UserDefined)
            .SetCode(Method, method.Code)
            .SetCode(LinearUnits, GeoKeyDirectory.Metre)
            .Set(FalseEasting, (mapping.Number("false_easting") ?? 0) * metresPerUnit)
            .Set(FalseNorthing, (mapping.Number("false_northing") ?? 0) * metresPerUnit);
        foreach (var (attribute, key) in method.Parameters)
        {
            keys.Set(key, Parameter(mapping, attribute));
        }

        var parallels = mapping.Numbers(ProjectionMethod.Parallel) ?? [];
        if (parallels.Length > 0 && method == ProjectionMethod.PolarStereographic)
        {
            keys.Set(OriginLatitude, parallels[0]).Set(ScaleAtOrigin, 1);
        }
        else if (parallels.Length > 0 && method.Parallels > 0)
        {
            keys.Set(FirstParallel, parallels[0]).Set(SecondParallel, method.Parallels == 2 ? parallels[^1] : null);
        }

        // A Mercator has either a standard parallel or a scale. Anything else that is missing would have to be guessed.
        return method == ProjectionMethod.Mercator
            ? keys[OriginLongitude] is not null && (keys[FirstParallel] ?? keys[ScaleAtOrigin]) is not null
            : method.Parameters.All(parameter => keys[parameter.Key] is not null) && (method.Parallels == 0 || parallels.Length > 0);
    }
}

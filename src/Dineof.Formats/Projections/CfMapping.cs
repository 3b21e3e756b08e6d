using System.Globalization;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using static Dineof.Formats.Projections.CrsKey;

namespace Dineof.Formats.Projections;

/// <summary>Says a GeoTIFF's coordinate system as a CF grid mapping. What cannot be said exactly is left unsaid.</summary>
internal static class CfMapping
{
    /// <summary>GDAL's attribute for the six numbers that place a grid, which is the only way to place a rotated one.</summary>
    public const string GeoTransform = "GeoTransform";

    /// <summary>Producers put one parameter under any of several keys.</summary>
    private static readonly CrsKey[][] Synonyms =
    [
        [PoleLongitude, OriginLongitude, FalseOriginLongitude, CentreLongitude],
        [OriginLatitude, FalseOriginLatitude, CentreLatitude],
        [ScaleAtOrigin, ScaleAtCentre],
        [FalseEasting, FalseOriginEasting],
        [FalseNorthing, FalseOriginNorthing],
    ];

    public static GridMapping? From(GeoTiffReference? reference)
    {
        if (reference is null)
        {
            return null;
        }

        var keys = GeoKeyDirectory.Of(reference);
        var (isGeographic, code) = (keys.IsGeographic, keys.Epsg);
        var attributes = (isGeographic ? Earth(keys)?.With("grid_mapping_name", "latitude_longitude")
            : code is { } known ? InMetres(keys) ? EpsgSystems.Projected(known) : null
            : UserDefined(keys)) ?? Attributes.Empty;

        // A system that has a code is known by that, and zeros on WGS 84's own ellipsoid shift nothing.
        var isShifted = keys.DatumShift.Any(number => number != 0) || attributes.Number("semi_major_axis") != 6378137;
        if (code is null && keys.DatumShift.Length > 0 && isShifted && attributes.Any())
        {
            attributes = attributes.With(WellKnownText.DatumShift, keys.DatumShift);
        }

        attributes = attributes
            .With("crs_wkt", code == EpsgSystems.Wgs84 ? EpsgSystems.Wgs84Wkt : WellKnownText.IfNeeded(attributes))
            .With("epsg_code", code is null ? null : $"EPSG:{code}")
            .With("srid", code is null ? null : $"urn:ogc:def:crs:EPSG::{code}")
            .With(GeoTransform, IsRotated(reference) ? Corner(reference.Affine, keys) : null);
        return attributes.Any() ? new("crs", attributes) : null;
    }

    /// <summary>What a NetCDF output will lack of a GeoTIFF input's georeferencing, if anything.</summary>
    public static Remark? Warning(SeriesDescription series)
    {
        if (series.Grid is not { Mapping: null, GeoTiff: { } reference })
        {
            return null;
        }

        var attributes = From(reference)?.Attributes;
        var problem = IsRotated(reference) ? "the grid is rotated, which NetCDF axes cannot say, so only a GeoTransform attribute places it"
            : reference.Keys.Length == 0 || attributes?["grid_mapping_name"] is not null ? null
            : attributes?.Text("epsg_code") is { } code
                ? $"the NetCDF output gives the projection only by its code, {code}, not by CF parameters"
            : "the projection has no CF form, so the NetCDF output has the coordinates without it";
        return problem is null
            ? null
            : Remark.Of($"{series.Scenes[0].Path}: {problem}. {OptionNames.Format} geotiff keeps the georeferencing as it is.");
    }

    private static bool IsRotated(GeoTiffReference reference) => reference.Affine[2] != 0 || reference.Affine[4] != 0;

    private static bool InMetres(GeoKeyDirectory keys) => keys[LinearUnits] is null or GeoKeyDirectory.Metre;

    private static string Corner(double[] affine, GeoKeyDirectory keys)
    {
        var shift = keys[RasterType] == GeoKeyDirectory.PixelIsPoint ? 0.5 : 0;
        double[] corner = [.. affine];
        corner[0] -= shift * (affine[1] + affine[2]);
        corner[3] -= shift * (affine[4] + affine[5]);
        return string.Join(' ', corner.Select(number => number.ToString(CultureInfo.InvariantCulture)));
    }

    private static Attributes? Earth(GeoKeyDirectory keys)
    {
        const int Greenwich = 8901;
        const int SupplierDegree = 9122;
        if (keys[AngularUnits] is not (null or GeoKeyDirectory.Degree or SupplierDegree)
            || keys.Code(PrimeMeridian) is not (null or Greenwich) || keys[PrimeMeridianLongitude] is not (null or 0))
        {
            return null;
        }

        // A system known only by its code may have another prime meridian, or a datum far from WGS 84.
        if ((keys.Code(GeographicSystem) ?? keys.Code(Datum)) is { } code)
        {
            return EpsgSystems.Earth(code);
        }

        return keys[SemiMajorAxis] is { } major
            ? EpsgSystems.Ellipsoid(major, keys[InverseFlattening] ?? major / (major - (keys[SemiMinorAxis] ?? major)))
            : EpsgSystems.Earth(keys.Code(Ellipsoid));
    }

    private static Attributes? UserDefined(GeoKeyDirectory keys)
    {
        var projection = keys.Code(Projection) switch
        {
            >= 16001 and <= 16060 and var north => EpsgSystems.Utm(north % 100, isSouth: false),
            >= 16101 and <= 16160 and var south => EpsgSystems.Utm(south % 100, isSouth: true),
            _ => ProjectionMethod.All.FirstOrDefault(method => method.Code == keys[Method]) is { } method ? Parameters(method, keys) : null,
        };
        return InMetres(keys) && Earth(keys) is { } earth ? projection?.With(earth) : null;
    }

    private static Attributes? Parameters(ProjectionMethod method, GeoKeyDirectory keys)
    {
        (string Attribute, CrsKey Key)[] parameters =
        [
            .. method.Parameters, ("false_easting", FalseEasting), ("false_northing", FalseNorthing),
        ];
        var attributes = parameters.Aggregate(
            Attributes.Empty.With("grid_mapping_name", method.Name),
            (sofar, parameter) => sofar.With(parameter.Attribute, Value(parameter.Key)));
        var latitude = Value(OriginLatitude);
        if (method == ProjectionMethod.PolarStereographic && Math.Abs(latitude) != 90)
        {
            return Value(ScaleAtOrigin) != 1 ? null : attributes.Without(ProjectionMethod.Scale)
                .With(ProjectionMethod.Latitude, Math.CopySign(90, latitude)).With(ProjectionMethod.Parallel, latitude);
        }

        double[] parallels = [.. new[] { keys[FirstParallel], keys[SecondParallel] }.OfType<double>().Take(method.Parallels)];

        // Producers disagree on what a Mercator's origin off the equator means.
        return parallels.Length > 0 ? attributes.Without(ProjectionMethod.Scale).With(ProjectionMethod.Parallel, parallels)
            : method.Parallels == 0 || (method == ProjectionMethod.Mercator && latitude == 0) ? attributes
            : null;

        double Value(CrsKey key) =>
            Synonyms.First(group => group.Contains(key)).Prepend(key).Select(synonym => keys[synonym])
                .FirstOrDefault(value => value is not null)
            ?? (key == ScaleAtOrigin ? 1 : 0);
    }
}

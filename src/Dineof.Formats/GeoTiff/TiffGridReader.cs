using BitMiracle.LibTiff.Classic;
using Dineof.Formats.Model;
using Dineof.Formats.Projections;

namespace Dineof.Formats.GeoTiff;

/// <summary>Reads where a GeoTIFF's pixels lie.</summary>
internal static class TiffGridReader
{
    /// <summary>
    /// The georeferencing of LibTiff's current directory; null where there is none. As in GDAL, an <c>.aux.xml</c> file comes before the
    /// tags, and those before a world file.
    /// </summary>
    public static GeoTiffReference? ReadReference(Tiff tiff, string path, GdalItems items, ICollection<Remark> warnings)
    {
        var reference = new GeoTiffReference(
            [], tiff.Shorts(TiffSetup.GeoKeys), tiff.Doubles(TiffSetup.GeoDoubles), tiff.Text(TiffSetup.GeoText) ?? "");
        var words = items[GdalItems.Image, GdalItems.Placement]?.Split([' ', ',', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var isPoint = GeoKeyDirectory.Of(reference)[CrsKey.RasterType] == GeoKeyDirectory.PixelIsPoint;
        var affine = AsInTags(WorldFile.Numbers(words ?? []), isPoint)
            ?? FromTags(tiff, warnings)
            ?? AsInTags(WorldFile.Read(path), isPoint);
        if (affine is null && tiff.Doubles(TiffSetup.TiePoints).Length > 6)
        {
            throw Refusal.Of(
                path, "it is placed by control points, like a swath, and is not on a fixed grid. Regrid it with gdalwarp first.");
        }

        return affine is null ? null
            : !affine.All(double.IsFinite) ? throw FileRefusal.Damaged(path, "its georeferencing is not finite")
            : WithSystem(reference with { Affine = affine }, items[GdalItems.Image, GdalItems.System], isPoint, warnings);
    }

    public static Grid ToGrid(GeoTiffReference? reference, int rows, int columns)
    {
        // A rotated grid has no one-dimensional coordinates.
        if (reference is not { Affine: [var left, var width, 0, var top, 0, var height] })
        {
            return new(new("y", rows, null, Attributes.Empty), new("x", columns, null, Attributes.Empty)) { GeoTiff = reference };
        }

        var keys = GeoKeyDirectory.Of(reference);
        var isGeographic = keys.IsGeographic;
        var centre = keys[CrsKey.RasterType] == GeoKeyDirectory.PixelIsPoint ? 0 : 0.5;
        var linear = keys[CrsKey.LinearUnits] == GeoKeyDirectory.Metre ? "m" : null;
        Axis Axis(string name, string standardName, string? units, int length, double edge, double step) => new(
            name, length, [.. Enumerable.Range(0, length).Select(index => edge + ((index + centre) * step))],
            Attributes.Empty.With("standard_name", standardName).With("units", units));

        return new(
            isGeographic
                ? Axis("lat", "latitude", "degrees_north", rows, top, height)
                : Axis("y", "projection_y_coordinate", linear, rows, top, height),
            isGeographic
                ? Axis("lon", "longitude", "degrees_east", columns, left, width)
                : Axis("x", "projection_x_coordinate", linear, columns, left, width))
        {
            IsGeographic = isGeographic,
            GeoTiff = reference,
        };
    }

    private static double[]? FromTags(Tiff tiff, ICollection<Remark> warnings)
    {
        if (tiff.Doubles(TiffSetup.PixelScale) is not [not 0 and var width, not 0 and var height, ..]
            || tiff.Doubles(TiffSetup.TiePoints) is not [var column, var row, _, var x, var y, _, ..])
        {
            return tiff.Doubles(TiffSetup.Transformation) is { Length: 16 } m ? [m[3], m[0], m[1], m[7], m[4], m[5]] : null;
        }

        if (height < 0)
        {
            warnings.Add(
                "The pixel height is negative, which by the GeoTIFF standard puts south at the top. As in GDAL, north is taken to be "
                + "at the top. If that mirrors the image, set its corners with gdal_edit.py -a_ullr.");
        }

        return [x - (column * width), width, 0, y + (row * Math.Abs(height)), 0, -Math.Abs(height)];
    }

    /// <summary>Side files place the first pixel's corner, even where the tags would place its centre.</summary>
    private static double[]? AsInTags(double[]? corner, bool isPoint) =>
        corner is not [var x, var a, var b, var y, var d, var e] ? null
        : isPoint ? [x + ((a + b) / 2), a, b, y + ((d + e) / 2), d, e]
        : corner;

    /// <summary>Takes the coordinate system of an <c>.aux.xml</c> file, if it has an EPSG code.</summary>
    private static GeoTiffReference WithSystem(GeoTiffReference reference, string? text, bool isPoint, ICollection<Remark> warnings)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return reference;
        }

        var isGeographic = text.TrimStart().StartsWith("GEO", StringComparison.OrdinalIgnoreCase);
        var isWgs84 = isGeographic && text.Contains("WGS_1984", StringComparison.Ordinal);
        if ((CrsKeys.EpsgCode(Attributes.Empty.With("crs_wkt", text)) ?? (isWgs84 ? EpsgSystems.Wgs84 : null)) is not { } code)
        {
            warnings.Add(
                "The projection in the .aux.xml file has no EPSG code, and is not read, so the outputs have only that of the image itself. "
                + "Put it into the image with gdal_translate.");
            return reference;
        }

        isGeographic |= code is >= 4000 and < 5000 && !text.Contains("PROJ", StringComparison.Ordinal);
        return GeoKeyDirectory.Of(reference).Epsg == code ? reference : new GeoKeyDirectory()
            .SetCode(CrsKey.ModelType, isGeographic ? GeoKeyDirectory.Geographic : GeoKeyDirectory.Projected)
            .SetCode(CrsKey.RasterType, isPoint ? GeoKeyDirectory.PixelIsPoint : GeoKeyDirectory.PixelIsArea)
            .SetCode(isGeographic ? CrsKey.GeographicSystem : CrsKey.ProjectedSystem, code)
            .ToReference(reference.Affine);
    }
}

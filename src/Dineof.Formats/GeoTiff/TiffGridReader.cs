using System.Globalization;
using BitMiracle.LibTiff.Classic;
using Dineof.Formats.Model;
using Dineof.Formats.Projections;

namespace Dineof.Formats.GeoTiff;

/// <summary>Reads where a GeoTIFF's pixels lie.</summary>
internal static class TiffGridReader
{
    /// <summary>The georeferencing of LibTiff's current directory; null where there is none.</summary>
    public static GeoTiffReference? ReadReference(Tiff tiff, string path, GdalItems items)
    {
        var (scale, ties, matrix) =
            (tiff.Doubles(TiffSetup.PixelScale), tiff.Doubles(TiffSetup.TiePoints), tiff.Doubles(TiffSetup.Transformation));
        var affine = matrix.Length == 16 ? [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]]
            : scale.Length >= 2 && ties.Length >= 6
                ? [ties[3] - (ties[0] * scale[0]), scale[0], 0, ties[4] + (ties[1] * scale[1]), 0, -scale[1]]
            : SixNumbers(items[GdalItems.Image, GdalItems.Placement]) ?? WorldFile(path);
        if (affine is null && ties.Length > 6)
        {
            throw Refusal.Of(
                path, "it is placed by control points, like a swath, and is not on a fixed grid. Regrid it with gdalwarp first.");
        }

        return affine is null ? null
            : !affine.All(double.IsFinite) ? throw FileRefusal.Damaged(path, "its georeferencing is not finite")
            : new(affine, tiff.Shorts(TiffSetup.GeoKeys), tiff.Doubles(TiffSetup.GeoDoubles), tiff.Text(TiffSetup.GeoText) ?? "");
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

    /// <summary>A world file gives the first pixel's centre, where the tags give its corner.</summary>
    private static double[]? WorldFile(string path)
    {
        var text = SideFile.Text(Path.ChangeExtension(path, ".tfw")) ?? SideFile.Text(Path.ChangeExtension(path, ".wld"));
        return SixNumbers(text) is [var a, var d, var b, var e, var x, var y] ? [x - ((a + b) / 2), a, b, y - ((d + e) / 2), d, e] : null;
    }

    private static double[]? SixNumbers(string? text)
    {
        var numbers = Array.ConvertAll(
            text?.Split([' ', ',', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries) ?? [],
            word => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN);
        return numbers.Length == 6 && numbers.All(double.IsFinite) ? numbers : null;
    }
}

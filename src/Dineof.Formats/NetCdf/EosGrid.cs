using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Formats.Model;

namespace Dineof.Formats.NetCdf;

/// <summary>HDF-EOS5 files, such as VIIRS's tiles, have no coordinates. A text in them gives each grid's corners.</summary>
internal static partial class EosGrid
{
    /// <summary>The grid with its place; as it is where the file has no such text.</summary>
    public static Grid Place(NetCdfFile file, Grid grid)
    {
        if (file.Find("StructMetadata.0") is not { Type: null } structure || structure.ReadTexts() is not { } texts)
        {
            return grid;
        }

        var own = string.Concat(texts).Split("GridName=").Skip(1)
            .FirstOrDefault(
                text => Numbers(text, "XDim") is [var x] && x == grid.Columns && Numbers(text, "YDim") is [var y] && y == grid.Rows);
        if (own is null || Numbers(own, "UpperLeftPointMtrs") is not [var left, var top]
            || Numbers(own, "LowerRightMtrs") is not [var right, var bottom])
        {
            return grid;
        }

        if (own.Contains("GCTP_GEO", StringComparison.Ordinal))
        {
            return new(
                Between(grid.Y, Degrees(top), Degrees(bottom), "latitude", "degrees_north"),
                Between(grid.X, Degrees(left), Degrees(right), "longitude", "degrees_east"))
            {
                IsGeographic = true,
            };
        }

        return new(
            Between(grid.Y, top, bottom, "projection_y_coordinate", "m"), Between(grid.X, left, right, "projection_x_coordinate", "m"))
        {
            Mapping = own.Contains("GCTP_SNSOID", StringComparison.Ordinal) && Numbers(own, "ProjParams") is [> 0 and var radius, ..]
                ? new("crs", Attributes.Empty.With("grid_mapping_name", "sinusoidal").With("earth_radius", radius)
                    .With("longitude_of_projection_origin", 0.0).With("false_easting", 0.0).With("false_northing", 0.0))
                : null,
        };
    }

    private static Axis Between(Axis axis, double firstEdge, double lastEdge, string meaning, string units) => axis with
    {
        Values = [.. Enumerable.Range(0, axis.Length).Select(cell => double.Lerp(firstEdge, lastEdge, (cell + 0.5) / axis.Length))],
        Attributes = Attributes.Empty.With("standard_name", meaning).With("units", units),
    };

    /// <summary>Angles are packed as degrees, minutes and seconds: DDDMMMSSS.SS.</summary>
    private static double Degrees(double packed) =>
        Math.Truncate(packed / 1e6) + (Math.Truncate(packed % 1e6 / 1e3) / 60) + (packed % 1e3 / 3600);

    private static double[] Numbers(string text, string name) =>
    [
        .. Entry().Matches(text).Where(entry => entry.Groups["name"].Value == name).Take(1)
            .SelectMany(entry => entry.Groups["number"].Captures)
            .Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture)),
    ];

    [GeneratedRegex(@"\b(?<name>\w{1,40})=\(?(?:(?<number>-?[0-9]+(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?),?)+")]
    private static partial Regex Entry();
}

using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Gridding;
using Dineof.Scenes;

namespace Dineof.Formats.Gridding;

/// <summary>A box in degrees that holds a swath, by its global attributes. It errs on the large side.</summary>
/// <param name="West">Its west edge.</param>
/// <param name="Width">How far east it reaches from there.</param>
/// <param name="South">Its south edge.</param>
/// <param name="North">Its north edge.</param>
internal sealed partial record GranuleBounds(double West, double Width, double South, double North)
{
    /// <summary>In degrees of latitude: more than any pixel's footprint.</summary>
    private const double Margin = 0.5;

    /// <summary>A swath that is taller than this, or reaches nearer a pole, is not trusted on its longitudes.</summary>
    private const double MostHeight = 60, HighestLatitude = 85;

    public static GranuleBounds? Of(Attributes globals)
    {
        double? Number(params string[] names) =>
            names.SelectMany(name => DeclaredGaps.Numbers(globals, name)).Select(number => (double?)number).FirstOrDefault();
        return Number("geospatial_lat_min", "southernmost_latitude") is { } south
            && Number("geospatial_lat_max", "northernmost_latitude") is { } north
            && Number("geospatial_lon_min", "westernmost_longitude") is { } west
            && Number("geospatial_lon_max", "easternmost_longitude") is { } east
                ? Widened(west, east >= west ? east - west : east + 360 - west, south, north, Margin)
                : OfOutline(globals.Text("geospatial_bounds") ?? "");
    }

    public bool Overlaps(CellGrid grid, Area area) => grid.Overlaps(area, West, Width, South, North);

    private static GranuleBounds? Widened(double west, double width, double south, double north, double margin)
    {
        if (!(south >= -90 && south < north && north <= 90 && width is > 0 and <= 360 && Math.Abs(west) <= 360))
        {
            return null;
        }

        var highest = Math.Max(Math.Abs(south), Math.Abs(north)) + margin;

        // Some granules over the date line give their lesser corner as the west edge, and so the box of all that they do not cover.
        var isUntrusted = north - south > MostHeight || highest > HighestLatitude || width > 180;
        var sideways = isUntrusted ? 360 : margin / Math.Cos(double.DegreesToRadians(highest));
        return new(west - sideways, width + (2 * sideways), south - margin, north + margin);
    }

    /// <summary>
    /// An outline has only a few corners, between which the swath bulges, and producers differ on whether latitude comes first. So the
    /// box is widened, and holds both readings where both are possible.
    /// </summary>
    private static GranuleBounds? OfOutline(string text)
    {
        double[] numbers = [.. NumberPattern().Matches(text).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture))];
        GranuleBounds? Reading(int latitudeFirst)
        {
            double[] latitudes = [.. numbers.Where((_, index) => index % 2 != latitudeFirst)];
            var longitudes = Longitudes.Unwrap([.. numbers.Where((_, index) => index % 2 == latitudeFirst)]);
            var width = longitudes.Max() - longitudes.Min();
            var bulge = Margin + (0.2 * Math.Max(latitudes.Max() - latitudes.Min(), Math.Min(width, 25)));

            // An edge of half a turn or more is taken the short way round by mistake.
            var isWide = width > 90 || numbers.Where((_, index) => index % 2 == latitudeFirst).All(number => Math.Abs(number) > 179);
            return Widened(longitudes.Min(), isWide ? 360 : width, latitudes.Min(), latitudes.Max(), bulge);
        }

        return numbers.Length < 8 || numbers.Length % 2 != 0 ? null : (Reading(0), Reading(1)) switch
        {
            ({ } one, { } other) => new(
                Math.Min(one.West, other.West),
                Math.Max(one.West + one.Width, other.West + other.Width) - Math.Min(one.West, other.West),
                Math.Min(one.South, other.South),
                Math.Max(one.North, other.North)),
            var (one, other) => one ?? other,
        };
    }

    [GeneratedRegex(@"-?[0-9]+(\.[0-9]*)?([eE][-+]?[0-9]+)?")]
    private static partial Regex NumberPattern();
}

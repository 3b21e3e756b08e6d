using System.Text.Json.Nodes;
using Dineof.Formats.Model;
using Dineof.Formats.Projections;

namespace Dineof.Workflows.Daily;

/// <summary>The box round a grid, in degrees, as GeoJSON has it: a west edge beyond the east one crosses the date line.</summary>
internal sealed record Footprint(double West, double South, double East, double North)
{
    private const int MostSamples = 256;

    /// <summary>Samples of a map that holds a pole leave no wider gap in longitude than this.</summary>
    private const double WidestGapRoundAPole = 20;

    public static Footprint World { get; } = new(-180, -90, 180, 90);

    /// <summary>Null where no pixel lies on the Earth.</summary>
    /// <exception cref="InvalidInputException">The grid does not say where it lies.</exception>
    public static Footprint? Of(Grid grid, string path)
    {
        var navigation = GridNavigation.Of(grid, path);
        var places = Samples(grid.Rows).SelectMany(_ => Samples(grid.IsGeographic ? 1 : grid.Columns), navigation.At)
            .Concat(Samples(grid.Columns).Select(column => navigation.At(0, column)))
            .Where(place => Math.Abs(place.Latitude) <= 90 && double.IsFinite(place.Longitude)).ToList();
        if (places.Count == 0)
        {
            return null;
        }

        // The box leaves out the widest stretch of longitudes that has no pixel.
        var longitudes = places.Select(place => Wrap(place.Longitude)).Order().ToList();
        var (east, west) = longitudes.Zip(longitudes.Skip(1).Append(longitudes[0] + 360)).MaxBy(gap => gap.Second - gap.First);
        var (south, north) = (places.Min(place => place.Latitude), places.Max(place => place.Latitude));
        if (!grid.IsGeographic && !grid.WrapsAround && west - east < WidestGapRoundAPole)
        {
            return north > -south ? Rounded(-180, south, 180, 90) : Rounded(-180, -90, 180, north);
        }

        var (up, across) = grid is { IsGeographic: true, Y.Values: { } y, X.Values: { } x }
            ? (HalfStep(y), HalfStep(Longitudes.Unwrap(x)))
            : (0, 0);
        (south, north) = (Math.Max(-90, south - up), Math.Min(90, north + up));
        return grid.WrapsAround
            ? Rounded(-180, south, 180, north)
            : Rounded(Wrap(west - across), south, -Wrap(-(east + across)), north);
    }

    /// <summary>Null for anything but four numbers.</summary>
    public static Footprint? Parse(JsonNode? box) =>
        box is JsonArray and [JsonValue west, JsonValue south, JsonValue east, JsonValue north]
            ? new((double)west, (double)south, (double)east, (double)north)
            : null;

    /// <summary>A box that holds both.</summary>
    public Footprint Join(Footprint other) => this == other ? this
        : West > East || other.West > other.East ? new(-180, Math.Min(South, other.South), 180, Math.Max(North, other.North))
        : new(Math.Min(West, other.West), Math.Min(South, other.South), Math.Max(East, other.East), Math.Max(North, other.North));

    public JsonArray ToBox() => new(West, South, East, North);

    public JsonObject ToGeometry() => West <= East
        ? new() { ["type"] = "Polygon", ["coordinates"] = Polygon(West, East) }
        : new() { ["type"] = "MultiPolygon", ["coordinates"] = new JsonArray(Polygon(West, 180), Polygon(-180, East)) };

    /// <summary>Evenly spread, with both ends.</summary>
    private static IEnumerable<int> Samples(int length)
    {
        var count = Math.Min(length, MostSamples);
        return Enumerable.Range(0, count).Select(sample => (int)((long)sample * (length - 1) / Math.Max(1, count - 1)));
    }

    /// <summary>From -180 up to, but not including, 180. It rounds first, so that an edge on the date line stays on its side.</summary>
    private static double Wrap(double longitude) => longitude - (360 * Math.Floor((Math.Round(longitude, 4) + 180) / 360));

    private static double HalfStep(double[] axis) => Math.Abs(axis[^1] - axis[0]) / Math.Max(1, axis.Length - 1) / 2;

    private static Footprint Rounded(double west, double south, double east, double north) =>
        new(Math.Round(west, 4), Math.Round(south, 4), Math.Round(east, 4), Math.Round(north, 4));

    private JsonArray Polygon(double west, double east)
    {
        (double X, double Y)[] corners = [(west, South), (east, South), (east, North), (west, North), (west, South)];
        return new(new JsonArray([.. corners.Select(corner => new JsonArray(corner.X, corner.Y))]));
    }
}

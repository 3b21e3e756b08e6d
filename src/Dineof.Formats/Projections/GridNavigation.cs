using System.Collections.Concurrent;
using Dineof.Formats.Model;

namespace Dineof.Formats.Projections;

/// <summary>The latitude and longitude of each pixel of a fixed grid. Several threads may use it at once.</summary>
internal sealed class GridNavigation
{
    /// <summary>Every file of a series asks for the same pixels, and projections are slow. So many are remembered.</summary>
    private const long MostRemembered = 8 << 20;

    private readonly Func<int, int, (double Latitude, double Longitude)> _place;
    private readonly ConcurrentDictionary<PixelWindow, (float[] Latitudes, float[] Longitudes)> _known = [];
    private long _room;

    private GridNavigation(Grid grid, Func<int, int, (double, double)> place, bool isSlow)
    {
        Grid = grid;
        _place = place;
        _room = isSlow ? MostRemembered : 0;
    }

    public Grid Grid { get; }

    /// <exception cref="InvalidInputException">The grid does not say where it lies, or in a projection that is not known.</exception>
    public static GridNavigation Of(Grid grid, string path)
    {
        if (grid is { Latitudes.Values: var latitudes, Longitudes.Values: var longitudes })
        {
            return new(grid, (row, column) => (latitudes[(row * grid.Columns) + column], longitudes[(row * grid.Columns) + column]), false);
        }

        var mapping = (grid.Mapping ?? CfMapping.From(grid.GeoTiff))?.Attributes;
        if (grid is not { Y.Values: { } y, X.Values: { } x } || (!grid.IsGeographic && mapping is null))
        {
            throw NoNavigation(path, "neither a latitude and a longitude for each pixel, nor axes in degrees or in a stated projection");
        }

        if (grid.IsGeographic || mapping is null || mapping.Text("grid_mapping_name") == "latitude_longitude")
        {
            return new(grid, (row, column) => (y[row], x[column]), isSlow: false);
        }

        var name = mapping.Text("grid_mapping_name") ?? mapping.Text("epsg_code") ?? "unnamed";
        var unproject = new InverseProjections(mapping).Find() ?? throw NoNavigation(
            path, $"no latitudes and longitudes, and its projection ({name}) is not one from which they can be worked out");
        var eastings = FromOrigin(grid.X, mapping, "false_easting");
        var northings = FromOrigin(grid.Y, mapping, "false_northing");
        return new(grid, (row, column) => InDegrees(unproject(eastings[column], northings[row])), isSlow: true);
    }

    public static InvalidInputException NoNavigation(string path, string what) =>
        Refusal.Of(path, $"it has no navigation: {what}. Leave it out, or download it again with its coordinates.");

    /// <summary>In degrees; NaN off the Earth.</summary>
    public (double Latitude, double Longitude) At(int row, int column) => _place(row, column);

    public void Read(PixelWindow window, Span<float> latitudes, Span<float> longitudes)
    {
        if (_known.TryGetValue(window, out var known))
        {
            known.Latitudes.CopyTo(latitudes);
            known.Longitudes.CopyTo(longitudes);
            return;
        }

        for (int row = 0, pixel = 0; row < window.Rows; row++)
        {
            for (var column = 0; column < window.Columns; column++, pixel++)
            {
                var place = _place(window.FirstRow + row, window.FirstColumn + column);
                latitudes[pixel] = (float)place.Latitude;
                longitudes[pixel] = (float)place.Longitude;
            }
        }

        if (Interlocked.Add(ref _room, -latitudes.Length) >= 0)
        {
            _known[window] = (latitudes.ToArray(), longitudes.ToArray());
        }
    }

    private static (double, double) InDegrees((double Latitude, double Longitude) place) =>
        (double.RadiansToDegrees(place.Latitude), double.RadiansToDegrees(place.Longitude));

    /// <summary>An axis in metres from the origin, or for a geostationary view in radians, which GDAL multiplies by the height.</summary>
    private static double[] FromOrigin(Axis axis, Attributes mapping, string falseOrigin)
    {
        var unit = axis.Attributes.Text("units")?.Trim().ToLowerInvariant() ?? "";
        var factor = unit is "km" || unit.StartsWith("kilomet", StringComparison.Ordinal) ? 1000.0 : 1;
        if (mapping.Text("grid_mapping_name") == "geostationary" && !unit.StartsWith("rad", StringComparison.Ordinal)
            && axis.Values?.Max(Math.Abs) > 1)
        {
            factor /= mapping.Number("perspective_point_height") ?? 35_786_023;
        }

        var origin = mapping.Number(falseOrigin) ?? 0;
        return Array.ConvertAll(axis.Values ?? [], value => (value - origin) * factor);
    }
}

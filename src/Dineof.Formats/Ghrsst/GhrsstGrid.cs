using Dineof.Formats.Model;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Ghrsst;

/// <summary>
/// A geographic grid as GDS has it, with longitudes that rise from -180 to 180 whatever the input's do. Only a region that crosses the
/// date line goes on past 180, as its axis would otherwise have a hole.
/// </summary>
internal sealed class GhrsstGrid
{
    private readonly double[] _latitudes;
    private readonly double[] _continuous;

    public GhrsstGrid(SeriesDescription series)
    {
        if (series.Grid is not { IsGeographic: true, Y.Values: { } latitudes, X.Values: { } longitudes })
        {
            throw Refusal.Of(
                series.Scenes[0].Path,
                $"GHRSST L4 files need latitude and longitude axes, and this grid has none. Use {OptionNames.Format} netcdf.");
        }

        _latitudes = latitudes;
        _continuous = OutputLongitudes.FromTheDateLine(Model.Longitudes.Unwrap(longitudes));

        // A global grid may repeat its first meridian at the end.
        float[] written = [.. (series.Grid.WrapsAround ? longitudes.Select(Wrap) : _continuous).Select(longitude => (float)longitude)];
        Columns = [.. Enumerable.Range(0, written.Length).DistinctBy(column => written[column]).OrderBy(column => written[column])];
        Longitudes = Array.ConvertAll(Columns, column => written[column]);
    }

    /// <summary>The input's column for each of the file's.</summary>
    public int[] Columns { get; }

    public float[] Longitudes { get; }

    public float[] Latitudes => Array.ConvertAll(_latitudes, latitude => (float)latitude);

    /// <summary>The extent and resolution. A west edge beyond the east one crosses the date line.</summary>
    public Attributes Attributes
    {
        get
        {
            var (south, north) = ((float)_latitudes.Min(), (float)_latitudes.Max());
            var (latitudeStep, longitudeStep) = (Step(_latitudes), Step(_continuous));
            var (west, east) = (Longitudes[0], (float)Wrap(Longitudes[^1]));
            return Attributes.Empty
                .With("spatial_resolution", FormattableString.Invariant($"{Math.Max(latitudeStep, longitudeStep):G4} degree"))
                .With("geospatial_lat_min", south)
                .With("geospatial_lat_max", north)
                .With("geospatial_lat_units", "degrees_north")
                .With("geospatial_lat_resolution", latitudeStep)
                .With("geospatial_lon_min", west)
                .With("geospatial_lon_max", east)
                .With("geospatial_lon_units", "degrees_east")
                .With("geospatial_lon_resolution", longitudeStep)
                .With(
                    "geospatial_bounds",
                    west <= east ? $"POLYGON {Ring(west, east)}" : $"MULTIPOLYGON ({Ring(west, 180)}, {Ring(-180, east)})");

            string Ring(float from, float to) =>
                FormattableString.Invariant($"(({south} {from}, {north} {from}, {north} {to}, {south} {to}, {south} {from}))");
        }
    }

    private static double Wrap(double longitude) => Math.Abs(longitude) <= 180 ? longitude : Math.IEEERemainder(longitude, 360);

    private static float Step(double[] values) => (float)(Math.Abs(values[^1] - values[0]) / Math.Max(1, values.Length - 1));
}

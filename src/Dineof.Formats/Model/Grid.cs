namespace Dineof.Formats.Model;

/// <summary>Where a series' pixels lie, in the order in which they were read and will be written.</summary>
/// <param name="Y">The rows.</param>
/// <param name="X">The columns.</param>
internal sealed record Grid(Axis Y, Axis X)
{
    public int Rows => Y.Length;

    public int Columns => X.Length;

    /// <summary>True where <see cref="Y"/> and <see cref="X"/> hold latitudes and longitudes in degrees.</summary>
    public bool IsGeographic { get; init; }

    /// <summary>Each pixel's latitude, where the file gives two-dimensional coordinates.</summary>
    public CoordinateMap? Latitudes { get; init; }

    /// <summary>Each pixel's longitude, where the file gives two-dimensional coordinates.</summary>
    public CoordinateMap? Longitudes { get; init; }

    /// <summary>True where the columns go round the globe. Two-dimensional longitudes are judged by their middle row.</summary>
    public bool WrapsAround => Longitudes is { } map
        ? Model.Longitudes.CircleTheGlobe(map.Values[(Rows / 2 * Columns)..(((Rows / 2) + 1) * Columns)])
        : IsGeographic && X.Values is { } values && Model.Longitudes.CircleTheGlobe(values);

    /// <summary>The CF grid mapping of a NetCDF input.</summary>
    public GridMapping? Mapping { get; init; }

    /// <summary>The georeferencing of a GeoTIFF input.</summary>
    public GeoTiffReference? GeoTiff { get; init; }
}

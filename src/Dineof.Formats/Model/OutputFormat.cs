namespace Dineof.Formats;

/// <summary>The format of filled fields.</summary>
public enum OutputFormat
{
    /// <summary>One compressed NetCDF-4 file.</summary>
    NetCdf,

    /// <summary>One uncompressed NetCDF-3 file.</summary>
    NetCdf3,

    /// <summary>A folder for each layer, with one GeoTIFF a scene.</summary>
    GeoTiff,

    /// <summary>One GHRSST L4 file a scene.</summary>
    Ghrsst,

    /// <summary>One compressed Zarr store, of version 2, with consolidated metadata.</summary>
    Zarr,
}

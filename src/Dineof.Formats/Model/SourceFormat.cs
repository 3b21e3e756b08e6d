namespace Dineof.Formats.Model;

internal enum SourceFormat
{
    NetCdf3,
    NetCdf4,
    GeoTiff,
    Gher,

    /// <summary>Station series in CSV, which are not opened through the scene readers.</summary>
    Table,
    Zarr,
}

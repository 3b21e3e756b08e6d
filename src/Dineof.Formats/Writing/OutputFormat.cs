namespace Dineof.Formats.Writing;

internal enum OutputFormat
{
    NetCdf,
    NetCdf3,
    GeoTiff,
    Ghrsst,
}

namespace Dineof.Formats.Writing;

internal enum OutputFormat
{
    NetCdf,
    NetCdf3,
    GeoTiff,
    Ghrsst,
}

/// <summary>Writes filled fields in one format, scene by scene.</summary>
internal interface IProductWriter
{
    /// <summary>Writes the format's files into an existing folder. Making them appear whole or not at all is the caller's job.</summary>
    void Write(FilledProduct product, string folder, IProgress<double>? progress, CancellationToken cancellation);
}

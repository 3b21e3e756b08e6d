namespace Dineof.Formats.Reading;

/// <summary>Bounds on what a file may ask for, so that a damaged one cannot exhaust the machine. All lie well above real use.</summary>
internal static class Limits
{
    /// <summary>A NetCDF-3 header, or a GeoTIFF's XML metadata.</summary>
    public const int HeaderBytes = 64 << 20;

    /// <summary>The dimensions, variables or groups of a file, the attributes of a variable, or the bands of a GeoTIFF.</summary>
    public const int Items = 100_000;

    public const int Rank = 32;

    public const int GroupDepth = 32;

    /// <summary>The scenes of one file, or the cells along one axis.</summary>
    public const int AxisLength = 5_000_000;

    /// <summary>All the values of one variable, of which a job may read a small part.</summary>
    public const double Values = 1e16;

    /// <summary>One chunk, tile or strip, once decompressed.</summary>
    public const int BlockBytes = 1 << 30;

    /// <summary>The values of a variable that is read in one piece, such as a two-dimensional coordinate.</summary>
    public const int WholeValues = 250_000_000;

    /// <summary>A gzipped file, once decompressed.</summary>
    public const long GzipBytes = 64L << 30;
}

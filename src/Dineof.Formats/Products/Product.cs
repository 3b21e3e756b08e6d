namespace Dineof.Formats.Products;

/// <summary>What is known about a family of files. A file can belong to several, as a GHRSST product served by ERDDAP does.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Signs">Any one of these identifies it.</param>
/// <param name="MainVariables">The variables that hold its measurement. The other rules apply to these.</param>
internal sealed record Product(string Name, ProductSign[] Signs, string[] MainVariables)
{
    /// <summary>Corrected forms of the measurement, to which the quality and surface rules apply too, but not the bias.</summary>
    public string[] Variants { get; init; } = [];

    public QualityScale? Quality { get; init; }

    /// <summary>The variable with each pixel's estimated bias.</summary>
    public string? Bias { get; init; }

    public SurfaceFlags? Flags { get; init; }
}

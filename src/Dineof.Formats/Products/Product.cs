namespace Dineof.Formats.Products;

/// <summary>What is known about a family of files. A file can belong to several, as a GHRSST product served by ERDDAP does.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Signs">Any one of these identifies it.</param>
/// <param name="MainVariables">The variables that hold its measurement. The other rules apply to these.</param>
internal sealed record Product(string Name, ProductSign[] Signs, string[] MainVariables)
{
    /// <summary>Corrected forms of the measurement, to which the quality and surface rules apply too, but not the bias.</summary>
    public string[] Variants { get; init; } = [];

    /// <summary>The CF standard names that make any other variable such a form.</summary>
    public string[] StandardNames { get; init; } = [];

    public QualityScale? Quality { get; init; }

    /// <summary>The flags that grade its pixels, in the file or beside it. The first that is found counts.</summary>
    public GradedLayer[] Layers { get; init; } = [];

    /// <summary>How its integers are stored, where the producer leaves that out, or converters lose it or turn it upside down.</summary>
    public KnownPacking? Packing { get; init; }

    /// <summary>True where its variables are spectral bands, none of which is the main one.</summary>
    public bool IsOfBands { get; init; }

    /// <summary>The variable with each pixel's estimated bias.</summary>
    public string? Bias { get; init; }

    /// <summary>The variables that may hold each pixel's error. The first that is found counts.</summary>
    public ErrorLayer[] Errors { get; init; } = [];

    public SurfaceFlags? Flags { get; init; }

    public MaskedFlags? Masked { get; init; }

    /// <summary>True for a product of swaths, whose rules are only for putting them on a grid.</summary>
    public bool IsOfSwaths { get; init; }

    /// <summary>True where its rules apply to every variable, as it may hold any of dozens.</summary>
    public bool CoversAll { get; init; }

    public bool IsMain(string variable) => MainVariables.Any(main => variable == main || (Layers.Length > 0 && EndsIn(variable, main)));

    /// <summary>True for a variable to which its rules apply.</summary>
    public bool Covers(string variable, string? standardName = null) =>
        IsMain(variable) || Variants.Contains(variable) || CoversAll
        || (StandardNames.Contains(standardName) && !VariableNames.IsCompanion(variable));

    public IEnumerable<GradedLayer> LayersOf(string variable) =>
        Layers.Where(layer => variable.Contains(layer.For, StringComparison.Ordinal));

    /// <summary>MODIS puts the resolution before some names, as in <c>250m_16_days_NDVI</c>.</summary>
    private static bool EndsIn(string variable, string main) => variable.EndsWith($"_days_{main}", StringComparison.Ordinal)
        || variable.EndsWith($" days {main}", StringComparison.Ordinal) || variable.EndsWith($"_monthly_{main}", StringComparison.Ordinal);
}

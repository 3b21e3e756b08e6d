using Dineof.Formats;

namespace Dineof.Workflows;

/// <summary>What shapes the files of filled fields.</summary>
public sealed record ProductOptions
{
    /// <summary>Null gives compressed NetCDF-4, except that a fill of GeoTIFFs gives GeoTIFFs.</summary>
    public OutputFormat? Format { get; init; }

    /// <summary>Also writes the EOF-based optimal interpolation of each scene.</summary>
    public bool OiAnalysis { get; init; }

    /// <summary>Also writes the plain error of that interpolation, which leaves out what the modes miss.</summary>
    public bool OiError { get; init; }

    /// <summary>Global attributes, such as the producer's for GHRSST. They win over the input's.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Attributes { get; init; } = [];

    internal Formats.Model.Attributes ProducerAttributes =>
        new(Attributes.Select(attribute => KeyValuePair.Create(attribute.Key, (object)attribute.Value)));
}

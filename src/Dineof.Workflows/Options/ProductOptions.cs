using Dineof.Formats;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;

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

    /// <summary>Also writes so many equally likely versions of the main variable. Each depends only on the seed and its number.</summary>
    public int Members { get; init; }

    /// <summary><c>FILE#VARIABLE</c> of a map of numbered regions, whose means are written beside the whole sea's.</summary>
    public string? Regions { get; init => field = AddressSecrets.Hide(value); }

    /// <summary>Global attributes, such as the producer's for GHRSST. They win over the input's.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Attributes { get; init; } = [];

    internal Formats.Model.Attributes ProducerAttributes =>
        new(Attributes.Select(attribute => KeyValuePair.Create(attribute.Key, (object)attribute.Value)));

    /// <summary>The files that it names, which no output may replace.</summary>
    internal IEnumerable<string> Files => Regions is null ? [] : [InputSpec.Parse(Regions).Path];

    /// <inheritdoc cref="InputOptions.WithFullPaths"/>
    internal ProductOptions WithFullPaths() => Regions is null ? this : this with { Regions = InputOptions.FullPath(Regions) };

    /// <summary>How long scenes take to write, as a share of their fill. It is rounded from timings, and serves the progress.</summary>
    /// <param name="inOneFile">False where each scene has files of its own.</param>
    internal double WritingWork(bool inOneFile) => (inOneFile ? 0.15 : 0.5) + (0.05 * Members);

    internal void Validate() => OutputSettings.Members.RequireInRange(this);
}

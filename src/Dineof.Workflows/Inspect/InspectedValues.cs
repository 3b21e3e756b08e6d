using Dineof.Formats.Opening;

namespace Dineof.Workflows;

/// <summary>A count of a series' values. The first four figures are of the decoded values, before any mask or quality rule.</summary>
public sealed class InspectedValues
{
    internal InspectedValues(SeriesCensus census)
    {
        Observed = census.Observed;
        Mean = census.Mean;
        Minimum = census.Minimum;
        Maximum = census.Maximum;
        SeaPixels = census.SeaPixels;
        CloudCover = census.CloudCover;
        ClearPixels = census.Usable;
    }

    /// <summary>The number of values that are not missing.</summary>
    public long Observed { get; }

    /// <summary>Their mean; not finite if there are none.</summary>
    public double Mean { get; }

    /// <summary>The least of them; not finite if there are none.</summary>
    public double Minimum { get; }

    /// <summary>The greatest of them; not finite if there are none.</summary>
    public double Maximum { get; }

    /// <summary>The number of pixels that a fill would work on.</summary>
    public long SeaPixels { get; }

    /// <summary>The share of their values that are gaps, 0 to 1.</summary>
    public double CloudCover { get; }

    /// <summary>For each scene, how many of those pixels have a usable observation.</summary>
    public IReadOnlyList<long> ClearPixels { get; }
}

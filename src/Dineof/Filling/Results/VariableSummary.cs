namespace Dineof.Filling;

/// <summary>The figures of one variable's fill. Errors are in the transform's units, and NaN where they could not be measured.</summary>
internal sealed record VariableSummary
{
    public required int SeaPixels { get; init; }

    /// <summary>The share of the sea observed in each scene.</summary>
    public required IReadOnlyList<double> ClearFractions { get; init; }

    public required long Observed { get; init; }

    public required long Filled { get; init; }

    public required long Outliers { get; init; }

    /// <summary>How many observations cross-validation withheld.</summary>
    public required long Withheld { get; init; }

    public required double CvRms { get; init; }

    /// <summary>The standard deviation of what the modes miss at observed pixels.</summary>
    public required double Noise { get; init; }

    /// <summary>The factor on the noise variance in the OI formula, which stands for the residuals' correlation in space.</summary>
    public required double NoiseInflation { get; init; }

    /// <summary>The RMS difference in the gaps between the fill and the EOF-based OI analysis.</summary>
    public required double OiDistance { get; init; }

    /// <summary>The RMS of the calibrated error in the gaps.</summary>
    public required double GapError { get; init; }

    /// <summary>What withheld pixels showed of the errors' correlation. Only the main variable's are counted.</summary>
    public ErrorPairs Pairs { get; init; } = new();
}

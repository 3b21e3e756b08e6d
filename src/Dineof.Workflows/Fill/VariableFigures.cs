namespace Dineof.Workflows;

/// <summary>How the fill of one variable went.</summary>
public sealed class VariableFigures
{
    internal VariableFigures()
    {
    }

    /// <summary>The variable's name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The units of its errors, as a reader expects to see them; empty if it has none.</summary>
    public string ErrorUnits { get; internal init; } = "";

    /// <summary>The number of pixels or stations that were filled.</summary>
    public long SeaPixels { get; internal init; }

    /// <summary>The share of their values that were gaps, 0 to 1.</summary>
    public double CloudCover { get; internal init; }

    /// <summary>The RMS error at the withheld pixels; NaN if none could be withheld.</summary>
    public double CvRms { get; internal init; }

    /// <summary>The number of observations that scored as outliers.</summary>
    public long Outliers { get; internal init; }

    /// <summary>The figures of each level of its further axis, which these pool. Empty where it has none.</summary>
    public IReadOnlyList<VariableFigures> Levels { get; internal init; } = [];

    /// <summary>The coordinate of the level that these figures are of; null for a whole variable.</summary>
    public double? Level { get; internal init; }
}

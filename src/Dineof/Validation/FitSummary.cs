namespace Dineof.Validation;

/// <summary>What is kept of a fill once its estimates are read.</summary>
internal sealed record FitSummary(int Modes, IReadOnlyList<string> Warnings)
{
    /// <summary>How many of the pixels that leaked through the virtual clouds it flagged as outliers.</summary>
    public long FlaggedLeaks { get; init; }
}

using Dineof.Scenes;

namespace Dineof.Workflows.Daily;

/// <summary>What an operator wants to know of one analysis.</summary>
/// <param name="Refit">Why the model was fitted afresh; null after an update.</param>
/// <param name="ModelDate">The last day that the model was fitted on.</param>
/// <param name="Modes">The number of modes.</param>
/// <param name="CvRms">The cross-validation error of that fit.</param>
/// <param name="Drift">How badly the newest scenes fitted the saved model, where it was tried.</param>
/// <param name="Scenes">The number of scenes in the window.</param>
/// <param name="LatestScene">The time of the newest.</param>
/// <param name="CloudCover">The mean share of the sea that was not observed on the published days.</param>
/// <param name="EmptyDays">The published days that had no scene.</param>
/// <param name="Warnings">From every step.</param>
internal sealed record AnalysisFigures(
    string? Refit,
    DateOnly ModelDate,
    int Modes,
    double? CvRms,
    double? Drift,
    int Scenes,
    DateTime LatestScene,
    double CloudCover,
    IReadOnlyList<DateOnly> EmptyDays,
    IReadOnlyList<string> Warnings)
{
    /// <summary>The reference first; null for a job with no further sensor.</summary>
    public IReadOnlyList<SensorStatus>? Sensors { get; init; }

    /// <summary>The main variable's name; null in the state of an earlier version.</summary>
    public string? Variable { get; init; }

    /// <summary>What was fitted of it.</summary>
    public Transform Transform { get; init; }
}

using Dineof.Filling.Multiscale.Search;

namespace Dineof.Filling;

/// <summary>The work and the memory that a caller can spare a fill.</summary>
internal sealed record FillSavings
{
    /// <summary>The caller has no more use for its series, so their room is taken over.</summary>
    public bool EmptiesSeries { get; init; }

    /// <summary>Another fill's search, from which the multiscale method takes what it can.</summary>
    public SharedSearch? Search { get; init; }

    /// <summary>Whether only gaps under clouds count. Outages have little bearing on those, so one fold of them will do.</summary>
    public bool IsScoredUnderClouds { get; init; }

    /// <summary>The only scenes whose errors and outlier scores will be read; null for all. The summary's errors are then theirs.</summary>
    public IReadOnlyList<int>? ScenesRead { get; init; }
}

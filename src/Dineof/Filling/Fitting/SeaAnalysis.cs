using Dineof.Kernels;

namespace Dineof.Filling.Fitting;

/// <summary>The sea itself on each grid, and its error, in packed units.</summary>
internal sealed record SeaAnalysis(ShortMaps Values, ShortMaps Errors)
{
    /// <summary>True where it is the observation at each trusted pixel, and has that one's error instead of the stored one.</summary>
    public bool KeepsObservations { get; init; }
}

using Dineof.Kernels;

namespace Dineof.Filling.Fitting;

/// <summary>The sea itself on each grid, and its error, in packed units.</summary>
internal sealed record SeaAnalysis(ShortMaps Values, ShortMaps Errors);

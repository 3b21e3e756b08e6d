namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>How to make the loadings of a <see cref="LowRank"/>, and last its pixel means.</summary>
/// <param name="Maps">The field's scenes, and then any further packed maps.</param>
/// <param name="Weights">For each sum, a weight on each map.</param>
internal sealed record LoadingSums(float[][] Maps, double[][] Weights);

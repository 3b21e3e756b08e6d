using Dineof.Filling.Multiscale.Kriging;

namespace Dineof.Filling.Multiscale.Combining;

/// <summary>What withheld gaps say of one variable's model of time.</summary>
/// <param name="Weights">For each kind of gap, how far the fill moves towards the model's estimate, from 0 to 1.</param>
/// <param name="CloudErrorLeft">The RMS error under ordinary clouds after that move, as a share of the one before.</param>
/// <param name="ErrorFactor">The real errors in lasting gaps and empty scenes, over those that the model expects.</param>
internal sealed record Combination(GapKinds Weights, double CloudErrorLeft, double ErrorFactor);

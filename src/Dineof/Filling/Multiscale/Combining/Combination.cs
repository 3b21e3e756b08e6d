using Dineof.Filling.Multiscale.Kriging;
using Dineof.Filling.Multiscale.Stations;

namespace Dineof.Filling.Multiscale.Combining;

/// <summary>What withheld gaps say of one variable's model of time.</summary>
/// <param name="Weights">For each kind of gap, how far the fill moves towards the model's estimate, from 0 to 1.</param>
/// <param name="CloudErrorLeft">The RMS error under ordinary clouds after that move, as a share of the one before.</param>
/// <param name="ErrorFactor">The real errors in lasting gaps and empty scenes, over those that the model expects.</param>
internal sealed record Combination(GapKinds Weights, double CloudErrorLeft, double ErrorFactor)
{
    /// <summary>
    /// The weights where nothing could be withheld. A model that all pixels share serves the gaps that the modes cannot. A station's own
    /// serves all its gaps.
    /// </summary>
    public static GapKinds UntestedWeights(StationModel model) =>
        model == StationModel.Shared ? new(Edge: 0, Deep: 0, Lasting: 1, Empty: 1) : new(Edge: 1, Deep: 1, Lasting: 1, Empty: 1);
}

using Dineof.Filling.Context;

namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>What the rounds give besides the filled field.</summary>
/// <param name="Modes">R.</param>
/// <param name="Scenes">R + T: each scene as the other scenes predict it.</param>
/// <param name="OwnShares">For each scene, the share of its own fill that comes back to it in that.</param>
internal sealed record Prediction(LowRank Modes, RentedMaps Scenes, double[] OwnShares) : IDisposable
{
    public void Dispose() => Scenes.Dispose();
}

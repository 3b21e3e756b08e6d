using Dineof.Filling.Context;

namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>What the rounds give besides the filled field.</summary>
/// <param name="Modes">R.</param>
/// <param name="Scenes">R + T: each scene as the other scenes predict it.</param>
internal sealed record Prediction(LowRank Modes, RentedMaps Scenes) : IDisposable
{
    public void Dispose() => Scenes.Dispose();
}

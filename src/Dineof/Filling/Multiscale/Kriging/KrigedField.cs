using Dineof.Filling.Context;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>The second estimate of a field's gaps, from the other scenes.</summary>
/// <param name="Models">For each variable, the covariances that made it.</param>
/// <param name="Estimates">For each scene. Only the gaps mean anything.</param>
/// <param name="Gaps">Each gap's kind, and the variance of its estimate. They outlive the estimates.</param>
internal sealed record KrigedField(IReadOnlyList<TimeModel> Models, RentedMaps Estimates, KrigedGaps Gaps) : IDisposable
{
    public void Dispose() => Estimates.Dispose();
}

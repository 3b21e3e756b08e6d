using Dineof.Filling.Multiscale.Combining;
using Dineof.Filling.Multiscale.Kriging;

namespace Dineof.Filling.Multiscale.Stages;

/// <summary>One variable's kriging and combination, as learnt.</summary>
/// <param name="Model">The covariances.</param>
/// <param name="Combination">What withheld gaps say of them.</param>
internal sealed record TimeSettings(TimeModel Model, Combination Combination);

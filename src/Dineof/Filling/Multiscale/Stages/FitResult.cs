using Dineof.Filling.Multiscale.Kriging;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stages;

/// <summary>What a <see cref="MultiscaleFit"/> gives besides the filled field.</summary>
/// <param name="Settings">Those that it was given, with the covariances in time that it used.</param>
/// <param name="LogErrors">For each scene, the log of each gap's likely error after the correction. Only a final fit has them.</param>
/// <param name="Gaps">What the kriging knows of the errors; null for saved settings of format 1, which have no kriging.</param>
internal sealed record FitResult(MultiscaleSettings Settings, Excerpt[]? LogErrors, KrigedGaps? Gaps);

using Dineof.Filling.Multiscale.Stages;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>What the folds of outages say of one variable.</summary>
/// <param name="Settings">Its kriging and combination. The covariances are those of the last fold.</param>
/// <param name="Pairs">Of its errors in empty scenes, if it is the main variable.</param>
/// <param name="UnderClouds">How many pixels were withheld under ordinary clouds, and the whole method's RMS error there.</param>
internal sealed record TimeVerdict(TimeSettings Settings, ErrorPairs Pairs, (long Count, double Rms) UnderClouds);

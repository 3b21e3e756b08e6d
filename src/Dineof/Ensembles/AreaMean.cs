namespace Dineof.Ensembles;

/// <summary>The mean of a region's sea in one scene, in the transform's units.</summary>
/// <param name="Mean">Weighted by area; NaN where the region has no sea.</param>
/// <param name="Error">One standard deviation.</param>
/// <param name="Observed">The share of the area that was observed.</param>
internal readonly record struct AreaMean(double Mean, double Error, double Observed);

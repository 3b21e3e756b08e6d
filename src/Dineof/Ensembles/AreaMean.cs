namespace Dineof.Ensembles;

/// <summary>The mean of a region's sea in one scene, in the transform's units.</summary>
/// <param name="Mean">Weighted by area; NaN where the region has no sea.</param>
/// <param name="Error">One standard deviation.</param>
/// <param name="Observed">The share of the area that was observed.</param>
internal readonly record struct AreaMean(double Mean, double Error, double Observed)
{
    /// <summary>The mean of the values themselves, in the input's units. It differs from <see cref="Mean"/> only for logarithms.</summary>
    public double Arithmetic { get; init; } = Mean;
}

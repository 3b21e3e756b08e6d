namespace Dineof.Eofs;

/// <summary>One eigenvalue, and how far it can be trusted. The errors and the noise level have the eigenvalue's units.</summary>
public sealed record SpectrumLine
{
    internal SpectrumLine()
    {
    }

    /// <summary>The variance of the weighted data along the unrotated mode, with the divisor n - 1.</summary>
    public double Eigenvalue { get; internal init; }

    /// <summary>The eigenvalue's share of the total variance, 0 to 1.</summary>
    public double VarianceFraction { get; internal init; }

    /// <summary>North's sampling error, λ√(2/n), which takes the n scenes as independent.</summary>
    public double NorthError { get; internal init; }

    /// <summary>Neighbours whose North error bars overlap share a group. Groups count from 1.</summary>
    public int Group { get; internal init; }

    /// <summary>True where the group holds another mode, kept or not, with which this one may be mixed.</summary>
    public bool IsDegenerate { get; internal init; }

    /// <summary>The eigenvalue's standard deviation when blocks of scenes are resampled; null without Monte Carlo runs.</summary>
    public double? MonteCarloError { get; internal init; }

    /// <summary>What unrelated red noise at each pixel exceeds at this rank in 5% of runs; null without Monte Carlo runs.</summary>
    public double? NoiseLevel { get; internal init; }

    /// <summary>True where this eigenvalue and all before it are above their noise levels; null without Monte Carlo runs.</summary>
    public bool? IsSignificant { get; internal init; }
}

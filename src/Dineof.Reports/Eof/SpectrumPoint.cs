namespace Dineof.Reports;

/// <summary>One eigenvalue. All three figures are shares of the total variance, 0 to 1.</summary>
/// <param name="Fraction">The mode's variance.</param>
/// <param name="Error">Its sampling error by North's rule; 0 where that does not apply.</param>
internal sealed record SpectrumPoint(double Fraction, double Error)
{
    /// <summary>What noise would reach at this rank, where a Monte Carlo test was run.</summary>
    public double? NoiseLevel { get; init; }

    /// <summary>True where the mode cannot be told apart from a neighbour.</summary>
    public bool IsDegenerate { get; init; }
}

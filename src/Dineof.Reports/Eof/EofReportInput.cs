namespace Dineof.Reports;

/// <summary>What the report of an EOF analysis shows. Lists by mode start with the leading one.</summary>
/// <param name="Run">The run.</param>
/// <param name="Times">The time of each amplitude in UTC; nulls in an undated series.</param>
/// <param name="Patterns">The patterns of each variable, or of each lag that is worth showing.</param>
/// <param name="Amplitudes">For each mode, one value a time; the real part of a complex one.</param>
/// <param name="Spectrum">Each mode's share of the variance. It may go on past the modes that have patterns.</param>
internal sealed record EofReportInput(
    RunInfo Run,
    IReadOnlyList<DateTime?> Times,
    IReadOnlyList<EofPatterns> Patterns,
    IReadOnlyList<double[]> Amplitudes,
    IReadOnlyList<SpectrumPoint> Spectrum)
{
    /// <summary>The units of the amplitudes under the chosen scaling, if they have any.</summary>
    public string? AmplitudeUnits { get; init; }

    /// <summary>For complex modes, the imaginary part of each amplitude.</summary>
    public IReadOnlyList<double[]>? ImaginaryAmplitudes { get; init; }

    /// <summary>How the data was prepared and the patterns scaled, in plain sentences.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>One variable's share of the modes.</summary>
/// <param name="Variable">Its name and domain, with the units of the patterns under the chosen scaling.</param>
/// <param name="Values">For each mode, a row-major map with NaN on land; the modulus of a complex one.</param>
internal sealed record EofPatterns(ReportVariable Variable, IReadOnlyList<float[]> Values)
{
    /// <summary>For complex modes, the phase in degrees, -180 to 180.</summary>
    public IReadOnlyList<float[]>? Phases { get; init; }
}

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

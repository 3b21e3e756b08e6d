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

namespace Dineof.Filling.Fitting;

/// <summary>What cross-validation measured, in packed units.</summary>
/// <param name="Curve">The mode search.</param>
/// <param name="Scores">For each variable, how many observations were withheld and the chosen model's RMS error there.</param>
internal sealed record SearchOutcome(IReadOnlyList<CvPoint> Curve, IReadOnlyList<(long Count, double Rms)> Scores)
{
    /// <inheritdoc cref="FillResult.WithheldValues"/>
    public (float[] Observed, float[] Estimated) WithheldValues { get; init; } = ([], []);

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

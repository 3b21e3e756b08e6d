namespace Dineof.Reports;

/// <summary>One variable's share of the modes.</summary>
/// <param name="Variable">Its name and domain, with the units of the patterns under the chosen scaling.</param>
/// <param name="Values">For each mode, a row-major map with NaN on land; the modulus of a complex one.</param>
internal sealed record EofPatterns(ReportVariable Variable, IReadOnlyList<float[]> Values)
{
    /// <summary>For complex modes, the phase in degrees, -180 to 180.</summary>
    public IReadOnlyList<float[]>? Phases { get; init; }

    /// <summary>For a lagged pattern, how many time steps it lies before its principal component.</summary>
    public int? Lag { get; init; }
}

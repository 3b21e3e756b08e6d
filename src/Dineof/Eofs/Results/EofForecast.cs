namespace Dineof.Eofs;

/// <summary>A forecast of the modes' amplitudes, with the evidence for trusting it.</summary>
public sealed class EofForecast
{
    internal EofForecast(PrincipalComponents pcs) => Pcs = pcs;

    /// <summary>The amplitudes at the coming steps, from which the scenes can be rebuilt.</summary>
    public PrincipalComponents Pcs { get; }

    /// <summary>For each mode and step, the RMS error that the hindcasts of that PC had at that lead, in the PC's units.</summary>
    public IReadOnlyList<double[]> Errors { get; internal init; } = [];

    /// <summary>The order of each mode's autoregression; 0 forecasts no anomaly.</summary>
    public IReadOnlyList<int> Orders { get; internal init; } = [];

    /// <summary>The hindcasts' skill at each lead, from 1 step on.</summary>
    public IReadOnlyList<HindcastSkill> Hindcast { get; internal init; } = [];

    /// <summary>What the user should know, in plain words.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}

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

/// <summary>
/// How forecasts did in the last third of the record, with the autoregression fitted on the rest. Errors are over all the modes, each
/// counting by its variance, and are shares of the modes' standard deviation.
/// </summary>
/// <param name="Lead">The number of steps ahead.</param>
/// <param name="Cases">The number of forecasts.</param>
/// <param name="Rms">Their RMS error.</param>
/// <param name="PersistenceRms">The RMS error of forecasting no change.</param>
/// <param name="ClimatologyRms">The RMS error of forecasting no anomaly.</param>
public readonly record struct HindcastSkill(int Lead, int Cases, double Rms, double PersistenceRms, double ClimatologyRms)
{
    /// <summary>1 - (Rms / PersistenceRms)²: 1 is perfect, and 0 or less is no better than persistence.</summary>
    public double Skill => 1 - Math.Pow(Rms / PersistenceRms, 2);
}

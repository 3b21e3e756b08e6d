namespace Dineof.Eofs;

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

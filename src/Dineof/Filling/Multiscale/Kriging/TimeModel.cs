namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>How each of a variable's <see cref="Scales"/> varies in time.</summary>
/// <param name="Level">The mean anomaly of a scene.</param>
/// <param name="Broad">The rest of what is broader than a few pixels. For stations, all the rest.</param>
/// <param name="Fine">What is finer. Stations have none.</param>
internal sealed record TimeModel(TimeCovariance Level, TimeCovariance Broad, TimeCovariance? Fine)
{
    public double CycleDays => Level.CycleDays;

    /// <summary>The variance of the climate about its mean cycle.</summary>
    public double Spread => Scales.Sum(scale => scale.Spread);

    /// <summary>The share of all variance that belongs to the mean cycle.</summary>
    public double CycleShare => CycleVariance / (CycleVariance + Spread);

    private double CycleVariance => Scales.Sum(scale => scale.CycleVariance);

    public TimeCovariance[] Scales => Fine is null ? [Level, Broad] : [Level, Broad, Fine];

    /// <summary>The variogram of a pixel's departure from the level.</summary>
    public double PixelVariogram(double days) => Broad.Variogram(days) + (Fine?.Variogram(days) ?? 0);
}

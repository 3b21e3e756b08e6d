namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>
/// How far the model of time trusts a filled value. Beside an observation a fill is nearly one itself; far from any, it only repeats
/// what other scenes said. So its noise grows smoothly from nothing to <see cref="KalmanSmoother.Missing"/>, in units of the
/// change between scenes.
/// </summary>
internal static class FillNoise
{
    /// <summary>Judgements. A fifth or four times the first changed the error of four trials by under 2%.</summary>
    private const double OfBroad = 2, OfFine = 10, OfLevel = 0.5, FineFloor = 1;

    /// <summary>For each value of <see cref="Nearness.OfPixels"/>.</summary>
    public static double[] Broad(double change) => Table(nearness => change * OfBroad * Remoteness(nearness));

    /// <inheritdoc cref="Broad"/>
    public static double[] Fine(double change) => Table(nearness => change * (FineFloor + (OfFine * Remoteness(nearness))));

    /// <summary>A scene's level is uncertain by the broad anomalies of the part that is not seen.</summary>
    public static double Level(double broadChange, double coverage) =>
        Math.Min(broadChange * OfLevel * (1 - coverage) * Remoteness(coverage), KalmanSmoother.Missing);

    private static double Remoteness(double nearness) => (1 - nearness) / nearness;

    private static double[] Table(Func<double, double> noise) =>
    [
        .. Enumerable.Range(0, byte.MaxValue).Select(step => Math.Min(noise((double)step / byte.MaxValue), KalmanSmoother.Missing)),
        0,
    ];
}

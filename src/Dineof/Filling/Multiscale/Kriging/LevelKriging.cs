using System.Numerics;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>
/// Kriges the scenes' levels in time. Haze or missed cloud can put one whole scene far off, and its neighbours must not follow it. So the
/// nugget is taken to have Student's heavy tails: each scene's own is estimated from how far it lies from the others' prediction.
/// A series with hardly any nugget is left as it is. The constants are judgements.
/// </summary>
internal static class LevelKriging
{
    private const double DegreesOfFreedom = 4;

    private const int Reweightings = 3;

    /// <summary>Predicts each scene's level from all the others, with the variance of that prediction's error.</summary>
    public static (double Level, double Variance)[] Predict(TimeSeries levels, TimeCovariance covariance, IReadOnlyList<double> days)
    {
        var smoother = KalmanSmoother.For([covariance], days);
        var predictions = new Vector<double>[days.Count];
        var variances = new Vector<double>[days.Count];
        var values = Array.ConvertAll(levels.Values, value => value[0]);
        var ofClouds = Array.ConvertAll(levels.Noise, noise => noise[0]);
        var nuggets = Array.ConvertAll(values, _ => covariance.Nugget);
        smoother.LeaveOneOut(levels, predictions, variances);
        for (var pass = 0; pass < Reweightings; pass++)
        {
            // The smoother adds the usual nugget, so a scene's noise holds only the difference of its own from that.
            var noise = new double[days.Count];
            for (var scene = 0; scene < days.Count; scene++)
            {
                var ofMiss = variances[scene][0] + ofClouds[scene] + nuggets[scene] - covariance.Nugget;
                nuggets[scene] = OwnNugget(covariance.Nugget, nuggets[scene], values[scene] - predictions[scene][0], ofMiss);
                noise[scene] = ofClouds[scene] + nuggets[scene] - covariance.Nugget;
            }

            smoother.LeaveOneOut(TimeSeries.Of(values, noise), predictions, variances);
        }

        return [.. predictions.Zip(variances, (level, variance) => (level[0], variance[0]))];
    }

    /// <summary>One step of expectation and maximisation.</summary>
    /// <param name="usual">The variance of the nugget over all scenes.</param>
    /// <param name="own">This scene's, so far.</param>
    /// <param name="miss">Its level less the prediction.</param>
    /// <param name="ofMiss">The variance that is expected of that.</param>
    private static double OwnNugget(double usual, double own, double miss, double ofMiss)
    {
        var share = own / ofMiss;
        var expectedSquare = Math.Pow(share * miss, 2) + (own * (1 - share));
        return (((DegreesOfFreedom - 2) * usual) + expectedSquare) / (DegreesOfFreedom + 1);
    }
}

using Dineof.Filling.Multiscale.Kriging;

namespace Dineof.Filling.Multiscale.Analysing;

/// <summary>
/// Decides how much of a covariance in time is not the sea's, and makes that its nugget. The likelihood can hardly tell a nugget from a
/// process that is nearly gone by the next scene, and for a fill it need not. But the sea changes steadily, so its variogram rises in a
/// line or curves upwards. The transient part is what is left where that line meets a lag of 0. The constants are judgements.
/// </summary>
internal static class Transience
{
    /// <summary>The line goes through the variogram at one time step, and at so many.</summary>
    private const int Steps = 5;

    /// <summary>
    /// The sea's own weather passes in about so many days. In scenes that lie further apart it looks like a transient, so there less and
    /// less is taken for one: all in daily scenes, half at this step, and next to none in monthly ones.
    /// </summary>
    private const double WeatherDays = 5;

    private const double Tiny = 1e-12;

    /// <param name="fitted">A grid's covariances.</param>
    /// <param name="step">The usual time between its scenes, in days.</param>
    public static TimeModel Separate(TimeModel fitted, double step)
    {
        var ofAll = fitted.Scales.Select(scale => Split(scale, step)).ToList();
        var commonRatio = ofAll.Sum(scale => scale.Change) / ofAll.Sum(scale => scale.Transient);
        TimeCovariance Of(TimeCovariance scale) => Separate(scale, step, commonRatio);
        return new(Of(fitted.Level), Of(fitted.Broad), fitted.Fine is null ? null : Of(fitted.Fine));
    }

    /// <summary>The variogram at one step, as its transient part and the sea's own change.</summary>
    private static (double Transient, double Change) Split(TimeCovariance fitted, double step)
    {
        var slope = (fitted.Variogram(Steps * step) - fitted.Variogram(step)) / (Steps - 1);
        var transient = Math.Max(fitted.Nugget, fitted.Variogram(step) - slope) / (1 + Math.Pow(step / WeatherDays, 4));
        return (transient, fitted.Variogram(step) - transient);
    }

    /// <summary>
    /// All that lasts is taken as one process. The scales are split from a filled field and leak into each other, so each one's ratio of
    /// change to transient is known less well than their sum's. It gets the geometric mean of the two.
    /// </summary>
    private static TimeCovariance Separate(TimeCovariance fitted, double step, double commonRatio)
    {
        var own = Split(fitted, step);
        var ratio = Math.Sqrt(own.Change / own.Transient * commonRatio);
        var transient = (own.Transient + own.Change) / (1 + ratio);
        var lasting = Math.Max(fitted.Spread - transient, Tiny);
        var days = -step / Math.Log(1 - Math.Clamp(ratio * transient / lasting, Tiny, 1 - Tiny));
        return fitted with { Nugget = transient, RoughVariance = lasting, RoughDays = days, SmoothVariance = 0 };
    }
}

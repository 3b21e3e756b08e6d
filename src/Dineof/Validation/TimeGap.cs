using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>The nearest scenes that observe a pixel, at or before a scene and at or after it; null where there is none.</summary>
internal readonly record struct TimeGap(int? Before, int? After)
{
    public static TimeGap Around(SceneSeries series, int scene, int pixel)
    {
        int? Nearest(int step)
        {
            for (var other = scene; other >= 0 && other < series.Count; other += step)
            {
                if (series.IsClear(other, pixel))
                {
                    return other;
                }
            }

            return null;
        }

        return new(Nearest(-1), Nearest(1));
    }

    /// <summary>
    /// The time steps that the gap lasts, at least 1. One that is open at an end of the series counts as far as the scene, which for
    /// the newest scenes is the age of the last observation.
    /// </summary>
    public float Steps(IReadOnlyList<double> days, int scene, double step) => (float)Math.Max(1, (Before, After) switch
    {
        ({ } before, { } after) => ((days[after] - days[before]) / step) - 1,
        ({ } before, null) => (days[scene] - days[before]) / step,
        (null, { } after) => (days[after] - days[scene]) / step,
        _ => ((days[^1] - days[0]) / step) + 1,
    });
}

using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>
/// The first guess of the prescribed OI: a level for each scene plus a level for each pixel, fitted in turn.
/// It takes out the seasons and the standing pattern, which a stationary covariance could not describe.
/// It is the plain least-squares fit, not the multiscale method's smoothed one, so that tuning a method never moves its yardstick.
/// </summary>
internal sealed class PriorMean
{
    private const int Rounds = 3;

    private readonly double[] _sceneLevels;
    private readonly PixelMoments _pixels;

    public PriorMean(SceneSeries series)
    {
        _sceneLevels = new double[series.Count];
        _pixels = new(series, _sceneLevels);
        for (var round = 0; round < Rounds; round++)
        {
            for (var scene = 0; scene < series.Count; scene++)
            {
                _sceneLevels[scene] = LevelOf(series, scene);
            }

            _pixels = new(series, _sceneLevels);
        }

        // An empty scene lies on the line between the scenes around it.
        int[] known = [.. Enumerable.Range(0, series.Count).Where(scene => !double.IsNaN(_sceneLevels[scene]))];
        var knownDays = Array.ConvertAll(known, scene => series.Days[scene]);
        var knownLevels = Array.ConvertAll(known, scene => _sceneLevels[scene]);
        _sceneLevels = [.. series.Days.Select(day => Spacing.Interpolate(knownDays, knownLevels, day))];
    }

    /// <summary>The variance of the observations about it.</summary>
    public double Variance => _pixels.PooledVariance;

    public double this[int scene, int pixel] => _sceneLevels[scene] + _pixels.Mean(pixel);

    private double LevelOf(SceneSeries series, int scene)
    {
        var sum = 0.0;
        var count = 0;
        for (var pixel = 0; pixel < series.SeaMask.Length; pixel++)
        {
            if (series.IsClear(scene, pixel))
            {
                sum = sum + series.Scenes[scene][pixel] - _pixels.Mean(pixel);
                count++;
            }
        }

        return sum / count;
    }
}

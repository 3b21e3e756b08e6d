using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>
/// The first guess of the prescribed OI: a level for each scene plus a level for each pixel, fitted in turn.
/// It takes out the seasons and the standing pattern, which a stationary covariance could not describe.
/// </summary>
internal sealed class Background
{
    private const int Rounds = 3;

    private readonly double[] _sceneLevels;
    private readonly PixelMoments _pixels;

    public Background(SceneSeries series)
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
        foreach (var scene in Enumerable.Range(0, series.Count).Except(known))
        {
            var next = ~Array.BinarySearch(known, scene);
            var (before, after) = (known[Math.Max(0, next - 1)], known[Math.Min(known.Length - 1, next)]);
            var share = before == after ? 0 : (series.Days[scene] - series.Days[before]) / (series.Days[after] - series.Days[before]);
            _sceneLevels[scene] = double.Lerp(_sceneLevels[before], _sceneLevels[after], share);
        }
    }

    /// <summary>The variance of the observations about it.</summary>
    public double Variance => _pixels.PooledVariance;

    public double this[int scene, int pixel] => _sceneLevels[scene] + _pixels.Mean(pixel);

    private double LevelOf(SceneSeries series, int scene)
    {
        var (sum, count) = (0.0, 0);
        for (var pixel = 0; pixel < series.SeaMask.Length; pixel++)
        {
            if (series.IsClear(scene, pixel))
            {
                (sum, count) = (sum + series.Scenes[scene][pixel] - _pixels.Mean(pixel), count + 1);
            }
        }

        return sum / count;
    }
}

using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>The mean and variance through time of each pixel's observations, after a level is taken from each scene.</summary>
internal sealed class PixelMoments
{
    private readonly int[] _counts;
    private readonly double[] _means;
    private readonly double[] _squares;
    private readonly double _overallMean;
    private readonly double _overallVariance;

    public PixelMoments(SceneSeries series, double[] sceneLevels)
    {
        var pixels = series.SeaMask.Length;
        (_counts, _means, _squares) = (new int[pixels], new double[pixels], new double[pixels]);
        for (var scene = 0; scene < series.Count; scene++)
        {
            for (var pixel = 0; pixel < pixels; pixel++)
            {
                if (series.IsClear(scene, pixel))
                {
                    var value = series.Scenes[scene][pixel] - sceneLevels[scene];
                    var step = value - _means[pixel];
                    _means[pixel] += step / ++_counts[pixel];
                    _squares[pixel] += step * (value - _means[pixel]);
                }
            }
        }

        var (total, all) = (_counts.Sum(count => (double)count), Enumerable.Range(0, pixels));
        _overallMean = all.Sum(pixel => _counts[pixel] * _means[pixel]) / total;
        _overallVariance = (_squares.Sum() + all.Sum(pixel => _counts[pixel] * Math.Pow(_means[pixel] - _overallMean, 2))) / total;
        var freedom = total - _counts.Count(count => count > 0);
        PooledVariance = freedom > 0 ? _squares.Sum() / freedom : _overallVariance;
    }

    /// <summary>The variance of an observation about its pixel's mean, over all pixels.</summary>
    public double PooledVariance { get; }

    /// <summary>The estimator that gives each pixel's mean, with the spread of a new value about it as its error.</summary>
    public static Estimator MeanOf(SceneSeries series)
    {
        var moments = new PixelMoments(series, new double[series.Count]);
        return (_, pixels) => new(
            Array.ConvertAll(pixels, pixel => (float)moments.Mean(pixel)),
            Array.ConvertAll(pixels, pixel => (float)Math.Sqrt(moments.PredictiveVariance(pixel))));
    }

    /// <summary>That of all observations, at a pixel that has none.</summary>
    public double Mean(int pixel) => _counts[pixel] > 0 ? _means[pixel] : _overallMean;

    private double PredictiveVariance(int pixel) => _counts[pixel] switch
    {
        0 => _overallVariance,
        1 => 2 * PooledVariance,
        var count => _squares[pixel] / (count - 1) * (1 + (1.0 / count)),
    };
}

using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>The mean and variance through time of each pixel's observations, after a level is taken from each scene.</summary>
internal sealed class PixelMoments
{
    private readonly RunningMoments[] _pixels;
    private readonly double _overallMean;
    private readonly double _overallVariance;

    public PixelMoments(SceneSeries series, double[] sceneLevels)
    {
        _pixels = new RunningMoments[series.SeaMask.Length];
        for (var scene = 0; scene < series.Count; scene++)
        {
            for (var pixel = 0; pixel < _pixels.Length; pixel++)
            {
                if (series.IsClear(scene, pixel))
                {
                    _pixels[pixel].Add(series.Scenes[scene][pixel] - sceneLevels[scene]);
                }
            }
        }

        var observations = _pixels.Sum(pixel => (double)pixel.Count);
        _overallMean = _pixels.Sum(pixel => pixel.Count * pixel.Mean) / observations;
        var withinPixels = _pixels.Sum(pixel => pixel.Squares);
        var betweenPixels = _pixels.Sum(pixel => pixel.Count * Math.Pow(pixel.Mean - _overallMean, 2));
        _overallVariance = (withinPixels + betweenPixels) / observations;
        var degreesOfFreedom = observations - _pixels.Count(pixel => pixel.Count > 0);
        PooledVariance = degreesOfFreedom > 0 ? withinPixels / degreesOfFreedom : _overallVariance;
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

    /// <summary>A pixel's mean. One that is never observed gets the mean of all observations.</summary>
    public double Mean(int pixel) => _pixels[pixel].Count > 0 ? _pixels[pixel].Mean : _overallMean;

    private double PredictiveVariance(int pixel) => _pixels[pixel].Count switch
    {
        0 => _overallVariance,
        1 => 2 * PooledVariance,
        var count => _pixels[pixel].Squares / (count - 1) * (1 + (1.0 / count)),
    };
}

using System.Numerics.Tensors;
using Dineof.Filling.Multiscale.Kriging;

namespace Dineof.Filling.Multiscale.Spatial;

/// <summary>
/// Finds the <see cref="SpatialModel"/> whose variogram has the shape of a measured one, by least squares in the logarithms. Withheld
/// clouds could choose it too, but one scene holds too few large ones. The constants were set on single scenes of nine real series,
/// under other scenes' clouds.
/// </summary>
internal sealed class VariogramFit
{
    /// <summary>A lag weighs its length to minus this power, as long lags have few independent pairs.</summary>
    private const double WeightPower = 2;

    /// <summary>A lag with so many pairs has half its weight.</summary>
    private const double FewPairs = 100;

    /// <summary>The cost of a stretch of 1, which keeps a few pixels from showing a direction.</summary>
    private const double CostOfStretch = 0.1;

    /// <summary>Beyond these, the range and the smoothness hardly change a fill, and slow its solver.</summary>
    private const double LongestRange = 1000, MostSmoothness = 100;

    /// <summary>The variogram has levelled off if its longest lags are on average at most so many times the model's. A judgement.</summary>
    private const double Levelled = 1.25;
    private const int LongestLags = 8;

    /// <summary>A point of the search holds log ℓ, log β, the two stretches, and the log of the noise over the finest detail.</summary>
    private static readonly double[] Start = [4, 0, 0, 0, -3];

    private static readonly double[][] Directions =
        [[1], [0, 0.5], [0, 0, 0.15], [0, 0, 0, 0.15], [0, 0, 0, 0, 0.7], [-0.5, 0.5], [0, 0.5, 0, 0, 0.5]];

    private readonly int[] _lags;
    private readonly double[] _logs, _weights;

    private VariogramFit(Semivariances measured)
    {
        _lags = [.. Enumerable.Range(0, Lag.All.Length).Where(lag => measured.Values[lag] > 0)];
        _logs = Array.ConvertAll(_lags, lag => Math.Log(measured.Values[lag]));
        _weights = Array.ConvertAll(
            _lags, lag => Math.Pow(Lag.All[lag].Length, -WeightPower) * measured.Pairs[lag] / (measured.Pairs[lag] + FewPairs));
    }

    /// <summary>Null where the variogram shows too little to learn from, as that of a flat field or of a few pixels.</summary>
    /// <param name="measured">The variogram of the prediction's misses.</param>
    /// <param name="mayFade">
    /// False for a single scene, whose prediction is only its level. That is a poor guess of any one place: fading to it loses 3% in
    /// scenes of NDVI and chlorophyll.
    /// </param>
    public static SpatialModel? Of(Semivariances measured, bool mayFade)
    {
        var fit = new VariogramFit(measured);
        if (fit._lags.Length < 2 * Start.Length)
        {
            return null;
        }

        // Fine texture on a broad slope looks like a short range at first. But a wide gap must not fade to the scene's level there.
        var model = fit.Search(shortestRange: mayFade ? 1 : LongestRange);
        var hasLevelled = fit.Misfits(model).TakeLast(LongestLags).Average() <= Math.Log(Levelled);
        return hasLevelled || model.Range == LongestRange ? model : fit.Search(LongestRange);
    }

    private SpatialModel Search(double shortestRange)
    {
        SpatialModel ModelAt(double[] point)
        {
            var range = Math.Clamp(Math.Exp(point[0]), shortestRange, LongestRange);
            var smoothness = Math.Min(Math.Exp(point[1]), MostSmoothness);
            return new(range, smoothness, AlongRows: point[2], AlongDiagonal: point[3], Noise: Math.Exp(point[4]) / (1 + smoothness));
        }

        var search = new StepSearch([Start], points => [Cost(ModelAt(points[0]))], leastGain: 1e-5);
        return ModelAt(search.Run(Directions)[0]);
    }

    private double Cost(SpatialModel model)
    {
        var misfits = Misfits(model);
        TensorPrimitives.Multiply(misfits, misfits, misfits);
        var stretch = double.Hypot(model.AlongRows, model.AlongDiagonal);
        return TensorPrimitives.Dot(misfits, _weights) + (CostOfStretch * stretch * stretch);
    }

    /// <summary>The logs of the measured values over the model's. The model has no scale of its own, so their mean is taken off.</summary>
    private double[] Misfits(SpatialModel model)
    {
        var variogram = ModelVariogram.Of(model);
        var misfits = Array.ConvertAll(_lags, lag => Math.Log(variogram[lag]));
        TensorPrimitives.Subtract(_logs, misfits, misfits);
        TensorPrimitives.Subtract(misfits, TensorPrimitives.Dot(misfits, _weights) / TensorPrimitives.Sum(_weights), misfits);
        return misfits;
    }
}

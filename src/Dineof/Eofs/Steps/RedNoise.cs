using System.Numerics.Tensors;
using Dineof.Eofs.Preparation;
using Dineof.Kernels;

namespace Dineof.Eofs.Steps;

/// <summary>First-order autoregressive noise: what a series would be if it had memory, but shared nothing with any other.</summary>
internal static class RedNoise
{
    /// <summary>At a lag of one step, of a series with no mean.</summary>
    public static double Autocorrelation(ReadOnlySpan<double> series)
    {
        var squares = TensorPrimitives.SumOfSquares(series);
        return squares > 0 ? TensorPrimitives.Dot(series[1..], series[..^1]) / squares : 0;
    }

    /// <summary>Draws noise with the variance and autocorrelation of the anomalies, prepared as they were.</summary>
    public static void Draw(double[] like, double[] into, TimeFit fit, int seed)
    {
        var memory = Autocorrelation(like);
        for (var step = 0; step < into.Length; step++)
        {
            // The first value is as large as the series' steady spread.
            var shock = Hashing.Normal(seed, step);
            into[step] = step == 0 ? shock / Math.Sqrt(1 - (memory * memory)) : (memory * into[step - 1]) + shock;
        }

        fit.Remove(into);
        TensorPrimitives.Multiply(into, TensorPrimitives.Norm<double>(like) / TensorPrimitives.Norm<double>(into), into);
    }
}

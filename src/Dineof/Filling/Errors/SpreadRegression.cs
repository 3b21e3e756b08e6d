using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Dineof.Kernels;

namespace Dineof.Filling.Errors;

/// <summary>
/// Fits log E|error| as linear in some features: a gamma model with a log link, by Fisher scoring, whose information matrix does not
/// depend on the fit. Absolute errors are used because heavy tails sway them less than squares. The constants are judgements.
/// </summary>
internal static class SpreadRegression
{
    private const int Iterations = 10;

    /// <summary>The prior counts as this many samples, plus this share of them, as neighbouring pixels are not independent.</summary>
    private const double PriorSamples = 20, PriorShare = 0.002;

    /// <summary>An error counts as at most so many times the one predicted. That keeps spikes from setting the slopes.</summary>
    private const float LargestRatio = 8;

    /// <summary>Returns a slope for each of the first features, drawn towards its <paramref name="prior"/>, and last a constant.</summary>
    public static double[] Fit(SpreadSample[] samples, double[] prior)
    {
        var order = prior.Length + 1;
        var ridge = PriorSamples + (PriorShare * samples.Length);
        var columns = ColumnsOf(samples, prior.Length);
        var sizes = Array.ConvertAll(samples, sample => Math.Abs(sample.Error));
        var information = new double[order * order];
        for (var a = 0; a < order; a++)
        {
            for (var b = 0; b <= a; b++)
            {
                var product = SceneProducts.Dot(columns[a], columns[b]) + (a == b && a < prior.Length ? ridge : 0);
                information[(a * order) + b] = product;
                information[(b * order) + a] = product;
            }
        }

        DenseAlgebra.Cholesky(information, order);
        double[] weights = [.. prior, 0];
        var ratios = new float[samples.Length];
        WriteRatios(weights, columns, sizes, ratios);
        weights[^1] = Math.Log(1e-6 + (SceneProducts.Dot(ratios, columns[^1]) / samples.Length));
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            WriteRatios(weights, columns, sizes, ratios);
            TensorPrimitives.Min(ratios, LargestRatio, ratios);
            TensorPrimitives.Subtract(ratios, 1, ratios);
            double[] step = [.. prior.Select((value, a) => ridge * (value - weights[a])), 0];
            for (var a = 0; a < order; a++)
            {
                step[a] += SceneProducts.Dot(columns[a], ratios);
            }

            DenseAlgebra.CholeskySolve(information, order, step);
            TensorPrimitives.Add<double>(weights, step, weights);
        }

        return weights;
    }

    /// <summary>A sample's absolute error over the one predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Ratio(double[] weights, in SpreadSample sample) => Math.Abs(sample.Error) / Math.Exp(Predict(weights, sample.Row));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Predict(double[] weights, ReadOnlySpan<float> row)
    {
        var sum = weights[^1];
        for (var feature = 0; feature < weights.Length - 1; feature++)
        {
            sum += weights[feature] * row[feature];
        }

        return sum;
    }

    /// <summary>Each feature's values in a row, so that the fit can work on vectors of samples, and last a row of ones.</summary>
    private static float[][] ColumnsOf(SpreadSample[] samples, int features)
    {
        float[][] columns = [.. Enumerable.Range(0, features + 1).Select(_ => new float[samples.Length])];
        for (var sample = 0; sample < samples.Length; sample++)
        {
            for (var feature = 0; feature < features; feature++)
            {
                columns[feature][sample] = samples[sample].Row[feature];
            }
        }

        Array.Fill(columns[^1], 1);
        return columns;
    }

    /// <summary>The <see cref="Ratio"/> of every sample.</summary>
    private static void WriteRatios(double[] weights, float[][] columns, float[] sizes, float[] ratios)
    {
        // Beyond these logarithms single precision would give 0/0 or an infinite sum.
        const float Extreme = 40;
        SceneProducts.Sum(weights, columns, start: 0, ratios, clear: true);
        TensorPrimitives.Clamp(ratios, -Extreme, Extreme, ratios);
        TensorPrimitives.Exp(ratios, ratios);
        TensorPrimitives.Divide(sizes, ratios, ratios);
    }
}

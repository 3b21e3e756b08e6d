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
    private const double LargestRatio = 8;

    /// <summary>Returns a slope for each of the first features, drawn towards its <paramref name="prior"/>, and last a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Fit(SpreadSample[] samples, double[] prior)
    {
        var count = prior.Length;
        var order = prior.Length + 1;
        var ridge = PriorSamples + (PriorShare * samples.Length);
        var information = new double[order * order];
        foreach (ref readonly var sample in samples.AsSpan())
        {
            for (var a = 0; a < order; a++)
            {
                Add(information.AsSpan(a * order, order), sample.Row, a < count ? sample.Row[a] : 1);
            }
        }

        for (var a = 0; a < count; a++)
        {
            information[(a * order) + a] += ridge;
        }

        DenseAlgebra.Cholesky(information, order);
        double[] weights = [.. prior, 0];
        weights[^1] = Math.Log(1e-6 + samples.Average(sample => Ratio(weights, sample)));
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            double[] step = [.. prior.Select((value, a) => ridge * (value - weights[a])), 0];
            foreach (ref readonly var sample in samples.AsSpan())
            {
                Add(step, sample.Row, Math.Min(Ratio(weights, sample), LargestRatio) - 1);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Span<double> sums, ReadOnlySpan<float> row, double factor)
    {
        for (var feature = 0; feature < sums.Length - 1; feature++)
        {
            sums[feature] += factor * row[feature];
        }

        sums[^1] += factor;
    }
}

using System.Numerics;
using Dineof.Kernels;
using MathNet.Numerics.IntegralTransforms;

namespace Dineof.Eofs.Preparation;

/// <summary>The discrete Hilbert transform, which turns cos into sin at every frequency. It takes the record as one period.</summary>
internal static class Hilbert
{
    public static double[][] Transform(double[][] series, Workers workers)
    {
        var transformed = new double[series.Length][];

        // The transform is real and linear, so one complex pass does two series.
        workers.For((series.Length + 1) / 2, (pair, _) =>
        {
            var first = 2 * pair;
            var second = Math.Min((2 * pair) + 1, series.Length - 1);
            var firstSize = Size(series[first]);
            var secondSize = Size(series[second]);
            Complex[] values = [.. series[first].Zip(series[second], (a, b) => new Complex(Over(a, firstSize), Over(b, secondSize)))];
            Fourier.Forward(values, FourierOptions.Matlab);
            for (var frequency = 0; frequency < values.Length; frequency++)
            {
                values[frequency] *= new Complex(0, frequency == 0 ? 0 : Math.Sign((2L * frequency) - values.Length));
            }

            Fourier.Inverse(values, FourierOptions.Matlab);
            transformed[first] = [.. values.Select(value => value.Real * firstSize)];
            transformed[second] = [.. values.Select(value => value.Imaginary * secondSize)];
        });
        return transformed;
    }

    /// <summary>Both series go in at one size, so that neither takes up the other's rounding.</summary>
    private static double Size(double[] series) => series.Max(Math.Abs);

    private static double Over(double value, double size) => size > 0 ? value / size : 0;
}

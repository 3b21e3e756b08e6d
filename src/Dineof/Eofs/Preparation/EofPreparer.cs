using System.Numerics.Tensors;
using Dineof.Eofs.Solver;
using Dineof.Kernels;

namespace Dineof.Eofs.Preparation;

/// <summary>Fits each variable's <see cref="PreparedVariable"/>, and gives the anomalies that are left.</summary>
/// <param name="options">What to do.</param>
/// <param name="fit">Removes the time terms.</param>
/// <param name="stepWeights">Each scene's weight, with a mean of 1.</param>
/// <param name="workers">The threads.</param>
internal sealed class EofPreparer(EofOptions options, TimeFit fit, double[] stepWeights, Workers workers)
{
    /// <summary>
    /// Anomalies under this share of the values are the rounding of single precision, which standardising must not blow up.
    /// </summary>
    private const double Rounding = 6e-8;

    /// <summary>For each variable, its preparation and its channels' anomalies, which do not carry the factors.</summary>
    public (PreparedVariable[] Preparations, double[][][] Anomalies) Run(IReadOnlyList<EofVariable> variables, CompleteScenes complete)
    {
        var isVector = options.Complex == ComplexForm.Vector;
        var pixels = variables.Select(variable => SeaPixels(isVector ? variables : [variable])).ToArray();
        var channels = variables.Select((variable, v) => workers.Map(pixels[v].Length, at => Channel(complete.Series(v, pixels[v][at]))))
            .ToArray();
        var preparations = variables.Select((variable, v) =>
        {
            // The parts of a vector share one factor, or it would change direction.
            var variances = channels[v].Select((own, at) => isVector ? channels.Sum(part => part[at].Variance) : own.Variance).ToArray();
            var factors = Factors(variables[isVector ? 0 : v], pixels[v], variances, equalise: variables.Count > 1 && !isVector);
            var series = variable.Data.Series;
            var coefficients = channels[v].Select(channel => channel.Coefficients);
            return new PreparedVariable(series.Rows, series.Columns, pixels[v], variable.Data.Transform, [.. coefficients], factors);
        });
        return ([.. preparations], [.. channels.Select(variable => variable.Select(channel => channel.Anomalies).ToArray())]);
    }

    private static int[] SeaPixels(IReadOnlyList<EofVariable> variables)
    {
        var masks = variables.Select(variable => variable.Data.Series.SeaMask).ToArray();
        int[] pixels = [.. Enumerable.Range(0, masks[0].Length).Where(pixel => Array.TrueForAll(masks, sea => sea[pixel]))];
        return pixels.Length > 0
            ? pixels
            : throw Refusal.Of(variables[0].Data.Name, "no pixel can be analysed. Check the mask.");
    }

    private (double[] Anomalies, double[] Coefficients, double Variance) Channel(double[] series)
    {
        var size = Math.Abs(TensorPrimitives.MaxMagnitude<double>(series));
        var coefficients = fit.Remove(series);
        if (Math.Abs(TensorPrimitives.MaxMagnitude<double>(series)) <= 2 * Rounding * size)
        {
            Array.Clear(series);
        }

        return (series, coefficients, TensorPrimitives.Dot<double>(Vectors.Product(series, stepWeights), series) / (series.Length - 1));
    }

    /// <summary>
    /// Where several variables are stacked, each is scaled to a total variance of 1, so that none wins by its units or grid.
    /// </summary>
    private double[] Factors(EofVariable variable, int[] pixels, double[] variances, bool equalise)
    {
        var factors = pixels.Select((pixel, channel) =>
        {
            var weight = variable.Weights?[pixel] ?? 1;
            return options.Standardize ? (variances[channel] > 0 ? weight / Math.Sqrt(variances[channel]) : 0) : weight;
        }).ToArray();
        var total = TensorPrimitives.Dot<double>(Vectors.Product(factors, factors), variances);
        return total > 0
            ? Vectors.Scaled(factors, equalise ? 1 / Math.Sqrt(total) : 1)
            : throw Refusal.Of(variable.Data.Name, "nothing varies once it is prepared and weighted, so it has no modes.");
    }
}

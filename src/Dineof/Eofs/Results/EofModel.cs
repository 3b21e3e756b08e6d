using System.Numerics.Tensors;
using Dineof.Eofs.Preparation;

namespace Dineof.Eofs;

/// <summary>All that is needed to project new scenes on the modes, and to rebuild scenes from amplitudes. This is what is saved.</summary>
internal sealed class EofModel
{
    /// <param name="layout">The variables and their preparation.</param>
    /// <param name="terms">What was removed from each pixel.</param>
    /// <param name="loadings">For each mode, the unweighted anomalies' covariance with its amplitude at unit variance.</param>
    /// <param name="scaling">How patterns and PCs are presented.</param>
    /// <param name="noise">The variance that stands for all other modes when gaps are estimated, in weighted space.</param>
    public EofModel(ModeLayout layout, TimeTerms terms, double[][] loadings, EofScaling scaling, double noise)
    {
        Layout = layout;
        Terms = terms;
        Loadings = loadings;
        Scaling = scaling;
        Noise = noise;
        Variances = [.. loadings.Select(loading => TensorPrimitives.SumOfSquares<double>(layout.Weighted(loading)))];
        PcScales = [.. Variances.Select((variance, mode) => scaling switch
        {
            EofScaling.Unit => Math.Sqrt(variance),
            EofScaling.Multiplied => 1,
            EofScaling.Divided => variance,
            _ => PatternSize(mode),
        })];
    }

    public ModeLayout Layout { get; }

    public TimeTerms Terms { get; }

    public double[][] Loadings { get; }

    public EofScaling Scaling { get; }

    public double Noise { get; }

    public double[] Variances { get; }

    /// <summary>The standard deviation of each PC as it is presented, by which its pattern is divided.</summary>
    public double[] PcScales { get; }

    /// <summary>True where the weights are divided out of the patterns, and the PCs have the data's units.</summary>
    public bool IsInDataUnits => Scaling is EofScaling.Rms or EofScaling.Std;

    /// <summary>False where the data was made non-dimensional, by standardising or to stack variables.</summary>
    public required bool KeepsUnits { get; init; }

    public int Count => Loadings.Length;

    private double PatternSize(int mode)
    {
        var parts = Enumerable.Range(0, Layout.Parts)
            .Select(part => Enumerable.Range(0, Layout.Lags).SelectMany(lag => Loadings[mode][Layout.RowsOf(0, lag, part)]).ToArray())
            .ToArray();
        var rms = Math.Sqrt(parts.Sum(values => TensorPrimitives.SumOfSquares<double>(values) / values.Length));
        var size = Scaling == EofScaling.Rms ? rms : Math.Sqrt(parts.Sum(values => Math.Pow(TensorPrimitives.StdDev<double>(values), 2)));
        return size > 1e-9 * rms
            ? size
            : throw new InvalidInputException(
                $"The pattern of mode {mode + 1} is the same everywhere, so it has no spread. Choose another scaling.");
    }
}

using System.Numerics.Tensors;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Errors;

/// <summary>
/// The calibrated error of one variable: log σ = Level + Σ slope · feature. The slopes are fitted at withheld pixels, and drawn towards
/// the plain formula where there are few. The level is then set so that 1.96 σ covers 95% of the errors. Features are held within
/// the range that was seen, so that the model never extrapolates.
/// </summary>
internal sealed record ErrorModel(double Level, IReadOnlyList<ErrorTerm> Terms)
{
    /// <summary>With fewer samples there is no 95th percentile to speak of, and the plain formula stands.</summary>
    private const int FewestSamples = 20;

    /// <summary>A Gaussian's central interval with this coverage reaches so many standard deviations to each side.</summary>
    private const double Coverage = 0.95, HalfWidth = 1.96;

    /// <summary>Beyond this share, the samples are too few to set the level.</summary>
    private const double MostCoverage = 0.98;

    /// <summary>Keeps the level finite where the fit is perfect.</summary>
    private const double SmallestFactor = 1e-3;

    /// <summary>A bound that no feature reaches, as all are logarithms.</summary>
    private const double Unbounded = 1e3;

    /// <param name="samples">Errors at withheld pixels, whose rows hold the features in the given order.</param>
    /// <param name="features">The features to use.</param>
    /// <param name="lostShare">The share of the errors that the samples lack, and that are taken to be among the largest.</param>
    public static ErrorModel Fit(SpreadSample[] samples, ErrorFeature[] features, double lostShare = 0)
    {
        var plainFormula = Array.ConvertAll(features, feature => feature == ErrorFeature.Formula ? 1.0 : 0);
        if (samples.Length < FewestSamples)
        {
            return new(0, [.. features.Zip(plainFormula, (feature, slope) => new ErrorTerm(feature, slope, -Unbounded, Unbounded))]);
        }

        var weights = SpreadRegression.Fit(samples, prior: plainFormula);
        var ratios = Array.ConvertAll(samples, sample => (float)SpreadRegression.Ratio(weights, sample));
        var factor = Ranks.Select(ratios, (int)(Math.Min(Coverage / (1 - lostShare), MostCoverage) * ratios.Length)) / HalfWidth;
        var level = weights[^1] + Math.Log(Math.Max(factor, SmallestFactor));
        return new(level, [.. features.Select((feature, column) => Term(feature, weights[column], samples, column))]);
    }

    /// <summary>σ at one pixel, from a value for each <see cref="ErrorFeature"/>.</summary>
    public double At(ReadOnlySpan<float> features)
    {
        var log = Level;
        for (var i = 0; i < Terms.Count; i++)
        {
            var term = Terms[i];
            log += term.Slope * Math.Clamp(features[(int)term.Feature], term.Lowest, term.Highest);
        }

        return Math.Exp(log);
    }

    /// <summary>Writes σ, in packed units, for a variable's pixels.</summary>
    public void Apply(ErrorFeatures features, FieldPart part, float[] errors, float[] spare)
    {
        foreach (var at in part.Segments)
        {
            var into = at.Of(errors);
            var clamped = spare.AsSpan(0, at.Length);
            into.Fill((float)Level);
            for (var i = 0; i < Terms.Count; i++)
            {
                var term = Terms[i];
                TensorPrimitives.Clamp(at.Of(features[term.Feature]), (float)term.Lowest, (float)term.Highest, clamped);
                TensorPrimitives.MultiplyAdd(clamped, (float)term.Slope, into, into);
            }

            TensorPrimitives.Exp(into, into);
        }
    }

    private static ErrorTerm Term(ErrorFeature feature, double slope, SpreadSample[] samples, int column)
    {
        var lowest = double.MaxValue;
        var highest = double.MinValue;
        foreach (ref readonly var sample in samples.AsSpan())
        {
            lowest = Math.Min(lowest, sample.Row[column]);
            highest = Math.Max(highest, sample.Row[column]);
        }

        return new(feature, slope, lowest, highest);
    }
}

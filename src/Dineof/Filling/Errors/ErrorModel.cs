using System.Numerics.Tensors;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Errors;

/// <summary>
/// Calibrates the error formula for one variable: log σ is linear in the <see cref="ErrorFeatures"/>. The slopes are fitted at withheld
/// pixels, and drawn towards the plain formula where there are few. The level is then set so that 1.96 σ covers 95% of the errors.
/// Features are held within the range that was seen.
/// </summary>
internal sealed record ErrorModel(double Level, double[] Slopes, double[] Lowest, double[] Highest)
{
    /// <summary>With fewer samples, the plain formula stands.</summary>
    private const int FewestSamples = 20;

    /// <summary>Fits the first <paramref name="features"/> of each row.</summary>
    public static ErrorModel Fit(SpreadSample[] samples, int features)
    {
        var slopes = new double[features];
        slopes[ErrorFeatures.Formula] = 1;
        if (samples.Length < FewestSamples)
        {
            return new(0, slopes, [.. slopes.Select(_ => -1e3)], [.. slopes.Select(_ => 1e3)]);
        }

        var weights = SpreadRegression.Fit(samples, slopes);
        double[] lowest = [.. slopes.Select(_ => double.MaxValue)], highest = [.. slopes.Select(_ => double.MinValue)];
        var ratios = new float[samples.Length];
        for (var sample = 0; sample < samples.Length; sample++)
        {
            ReadOnlySpan<float> row = samples[sample].Row;
            ratios[sample] = (float)SpreadRegression.Ratio(weights, samples[sample]);
            for (var feature = 0; feature < features; feature++)
            {
                (lowest[feature], highest[feature]) = (Math.Min(lowest[feature], row[feature]), Math.Max(highest[feature], row[feature]));
            }
        }

        var level = weights[^1] + Math.Log(Math.Max(Ranks.Select(ratios, (int)(0.95 * ratios.Length)) / 1.96, 1e-3));
        return new(level, weights[..^1], lowest, highest);
    }

    public static ErrorModel From(StoredParameters parameters, string name, int features)
    {
        var numbers = parameters.Numbers(name, 1 + (3 * features));
        return new(numbers[0], numbers[1..][..features], numbers[(1 + features)..][..features], numbers[^features..]);
    }

    public double[] ToNumbers() => [Level, .. Slopes, .. Lowest, .. Highest];

    /// <summary>Writes σ, in packed units, for a variable's pixels.</summary>
    public void Apply(ErrorFeatures features, FieldPart part, float[] errors, float[] spare)
    {
        foreach (var at in part.Segments)
        {
            Span<float> into = at.Of(errors), held = spare.AsSpan(0, at.Length);
            into.Fill((float)Level);
            for (var feature = 0; feature < Slopes.Length; feature++)
            {
                TensorPrimitives.Clamp(at.Of(features.Maps[feature]), (float)Lowest[feature], (float)Highest[feature], held);
                TensorPrimitives.MultiplyAdd(held, (float)Slopes[feature], into, into);
            }

            TensorPrimitives.Exp(into, into);
        }
    }
}

using System.Numerics.Tensors;
using Dineof.Filling;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Errors;

/// <summary>
/// Calibrates the error formula for one variable: log(σ/μ) is linear in the <see cref="ErrorFeatures"/>. The slopes are fitted to the
/// absolute errors at withheld pixels, which heavy tails sway less than squares, and are drawn towards the plain formula where
/// there are few. The level is then set so that 1.96 σ covers 95% of them. Features are held within the range that was seen.
/// </summary>
internal sealed record ErrorModel(double Level, double[] Slopes, double[] Lowest, double[] Highest)
{
    private const int Iterations = 12;

    /// <summary>The plain formula counts as this many samples, and at least this share of them, as neighbours are not independent.</summary>
    private const double PriorSamples = 20, PriorShare = 0.002;

    /// <summary>Fits the first <paramref name="features"/> of each row. Errors are in units of μ.</summary>
    public static ErrorModel Fit(IReadOnlyList<(float[] Row, double Error)> samples, int features)
    {
        var slopes = new double[features];
        slopes[ErrorFeatures.Formula] = 1;
        if (samples.Count < PriorSamples)
        {
            return new(0, slopes, [.. slopes.Select(_ => -1e3)], [.. slopes.Select(_ => 1e3)]);
        }

        double[] Extreme(Func<IEnumerable<double>, double> of) =>
            [.. Enumerable.Range(0, features).Select(feature => of(samples.Select(sample => (double)sample.Row[feature])))];

        slopes = FitSlopes(samples, slopes);
        var ratios = samples.Select(sample => Math.Abs(sample.Error) / Math.Exp(Predict(slopes, sample.Row))).ToArray();
        Array.Sort(ratios);
        var level = Math.Log(Math.Max(ratios[(int)(0.95 * ratios.Length)] / 1.96, 1e-3));
        return new(level, slopes, Extreme(Enumerable.Min), Extreme(Enumerable.Max));
    }

    public static ErrorModel From(StoredParameters parameters, string name, int features)
    {
        var numbers = parameters.Numbers(name, 1 + (3 * features));
        return new(numbers[0], numbers[1..][..features], numbers[(1 + features)..][..features], numbers[^features..]);
    }

    public double[] ToNumbers() => [Level, .. Slopes, .. Lowest, .. Highest];

    /// <summary>Writes σ, in packed units, for a variable's pixels.</summary>
    public void Apply(ErrorFeatures features, FieldPart part, double noise, Span<float> into, Span<float> spare)
    {
        into.Fill((float)(Level + (Math.Log(noise) / 2)));
        for (var feature = 0; feature < Slopes.Length; feature++)
        {
            TensorPrimitives.Clamp(part.Of(features.Maps[feature]), (float)Lowest[feature], (float)Highest[feature], spare);
            TensorPrimitives.MultiplyAdd(spare, (float)Slopes[feature], into, into);
        }

        TensorPrimitives.Exp(into, into);
    }

    private static double Predict(ReadOnlySpan<double> slopes, float[] row)
    {
        var sum = 0.0;
        for (var feature = 0; feature < slopes.Length; feature++)
        {
            sum += slopes[feature] * row[feature];
        }

        return sum;
    }

    /// <summary>Fisher scoring for a gamma model with a log link, whose information matrix does not depend on the fit.</summary>
    private static double[] FitSlopes(IReadOnlyList<(float[] Row, double Error)> samples, double[] prior)
    {
        var (count, order) = (prior.Length, prior.Length + 1);
        var ridge = PriorSamples + (PriorShare * samples.Count);
        var information = new double[order * order];
        foreach (var (row, _) in samples)
        {
            for (var a = 0; a < order; a++)
            {
                for (var b = 0; b < order; b++)
                {
                    information[(a * order) + b] += (a < count ? (double)row[a] : 1) * (b < count ? row[b] : 1);
                }
            }
        }

        for (var a = 0; a < count; a++)
        {
            information[(a * order) + a] += ridge;
        }

        DenseAlgebra.Cholesky(information, order);
        double[] weights = [.. prior, Math.Log(1e-3 + samples.Average(sample => Math.Abs(sample.Error) / Math.Exp(Predict(prior, sample.Row))))];
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            double[] step = [.. prior.Select((value, a) => ridge * (value - weights[a])), 0];
            foreach (var (row, error) in samples)
            {
                // Capping the pull of any one error keeps the steps stable, and stray spikes from setting the slopes.
                var pull = Math.Min(Math.Abs(error) / Math.Exp(weights[^1] + Predict(weights.AsSpan(0, count), row)), 8) - 1;
                for (var a = 0; a < order; a++)
                {
                    step[a] += pull * (a < count ? row[a] : 1);
                }
            }

            DenseAlgebra.CholeskySolve(information, order, step);
            TensorPrimitives.Add<double>(weights, step, weights);
        }

        return weights[..count];
    }
}

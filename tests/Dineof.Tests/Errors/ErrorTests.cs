using Dineof.Filling;
using Dineof.Filling.Errors;
using Dineof.Filling.Modes;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Tests.Filling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Dineof.Tests.Errors;

public class ErrorTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    public void The_k_by_k_formula_equals_the_full_optimal_interpolation(double inflation)
    {
        const double Noise = 0.3;
        using var workers = new Workers(1, TestContext.Current.CancellationToken);
        var field = FieldPacker.Pack([new(KnownField.LowRank(4, 6, 7, 12).Observed)], true, workers);
        var svd = new TruncatedSvd(field.Values, new(field.Days, 0, 0), 3, workers);
        svd.Settle(5);
        var (spatial, singular, temporal) = svd.Triplets();
        var modes = new PackedModes(new float[field.Width], spatial, singular, temporal, 12, 1);
        var oi = new OptimalInterpolation(field, modes, [Noise]);
        var solution = oi.Solve(5, oi.NewScratch());
        var (analysis, variance) = (new float[field.Width], new float[field.Width]);
        modes.Rebuild(solution.Amplitudes(inflation), 0, analysis);
        var buffers = new SceneSolution.Scratch(3);
        solution.PrepareVariance(inflation, buffers);
        solution.Variance(0, variance, buffers);

        // x = B Hᵀ (H B Hᵀ + R)⁻¹ y and P = B - B Hᵀ (H B Hᵀ + R)⁻¹ H B, pixels by pixels.
        var seen = Enumerable.Range(0, 42).Where(field.Observed[5].Has).ToArray();
        var l = Matrix<double>.Build.Dense(42, 3, (pixel, j) => spatial[j][pixel] * singular[j] / Math.Sqrt(12));
        var b = l * l.Transpose();
        var h = Matrix<double>.Build.Dense(seen.Length, 42, (row, pixel) => seen[row] == pixel ? 1 : 0);
        var innovation = (h * b * h.Transpose()) + (Noise * inflation * Matrix<double>.Build.DenseIdentity(seen.Length));
        var gain = innovation.Cholesky().Solve(h * b).Transpose();
        var x = gain * Vector<double>.Build.Dense(seen.Length, row => field.Values[5][seen[row]]);
        Assert.All(x.Zip(analysis), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
        Assert.All((b - (gain * h * b)).Diagonal().Zip(variance), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
    }

    [Theory]
    [InlineData(FillMethod.Multiscale)]
    [InlineData(FillMethod.Classic)]
    public void Intervals_cover_the_truth_and_rank_the_errors(FillMethod method)
    {
        var sea = KnownField.Sea(60, 72, 50, seed: 4);
        var result = GapFiller.Fill(sea.Observed, new() { Method = method });
        var gaps = sea.Gaps(result).OrderBy(gap => gap.Sigma).ToList();

        // The stated error is against what the sensor would have seen, so the truth gets the sensor's noise.
        var sensor = new Normal(0, 0.08, new Random(1));
        Assert.InRange(gaps.Average(gap => Math.Abs(gap.Error + sensor.Sample()) < 1.96 * gap.Sigma ? 1.0 : 0), 0.90, 0.98);
        Assert.True(KnownField.Rms(gaps.TakeLast(gaps.Count / 5).Select(gap => gap.Error)) > 1.5 * KnownField.Rms(
            gaps.Take(gaps.Count / 5).Select(gap => gap.Error)));
        Assert.Equal(KnownField.Rms(gaps.Select(gap => gap.Sigma)), result.Variables[0].Summary.GapError, 1e-4);
        var analysis = sea.Gaps(result, layer: FillLayer.OiAnalysis);
        Assert.Equal(
            KnownField.Rms(sea.Gaps(result).Zip(analysis, (a, b) => a.Error - b.Error)), result.Variables[0].Summary.OiDistance, 1e-4);
    }

    [Fact]
    public void The_spread_regression_finds_known_slopes()
    {
        var random = new Random(1);
        var samples = new SpreadSample[20_000];
        foreach (ref var sample in samples.AsSpan())
        {
            (sample.Row[0], sample.Row[1]) = (4 * random.NextSingle(), 4 * random.NextSingle());
            sample.Error = (float)(Math.Exp((0.5 * sample.Row[0]) - (0.3 * sample.Row[1]) - 1) * 2 * random.NextDouble());
        }

        Assert.All(SpreadRegression.Fit(samples, [0, 0]).Zip([0.5, -0.3, -1]), pair => Assert.Equal(pair.Second, pair.First, 0.03));
    }
}

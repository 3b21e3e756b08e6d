using System.Numerics;
using Dineof.Eofs;
using Dineof.Scenes;
using MathNet.Numerics.Distributions;

namespace Dineof.Tests.Eofs;

/// <summary>Small synthetic series of one row, and measures to judge their modes by.</summary>
internal static class Fields
{
    public static SceneSeries Of(int pixels, int scenes, Func<int, int, double> value, double[] days = null) => new(
        1, pixels, [.. Enumerable.Range(0, scenes).Select(t => Enumerable.Range(0, pixels).Select(p => (float)value(p, t)).ToArray())],
        days);

    public static SceneSeries Noise(int pixels, int scenes, int seed, double[] days = null)
    {
        var random = new Random(seed);
        return Of(pixels, scenes, (_, _) => Gauss(random), days);
    }

    /// <summary>Two standing waves of standard deviation 2 and 0.8 about 20, with a little noise.</summary>
    public static SceneSeries TwoModes(int pixels, int scenes, int seed = 1)
    {
        var random = new Random(seed);
        return Of(pixels, scenes, (p, t) => 20 + (4 * Math.Sin(Math.PI * (p + 0.5) / pixels) * Math.Sin((0.7 * t) + seed))
            + (1.6 * Math.Sin(2 * Math.PI * (p + 0.5) / pixels) * Math.Cos((0.23 * t) + seed)) + (0.05 * Gauss(random)));
    }

    public static EofResult Analyze(EofVariable[] variables, EofOptions options) =>
        EofAnalyzer.Analyze(variables, options, cancellation: TestContext.Current.CancellationToken);

    public static double Gauss(Random random) => Normal.Sample(random, 0, 1);

    public static Complex[] AsComplex(EofValues values) =>
        [.. values.Real.Select((real, i) => new Complex(real, values.Imaginary?[i] ?? 0))];

    public static Complex Inner(IEnumerable<Complex> first, IEnumerable<Complex> second) =>
        first.Zip(second, (a, b) => a * Complex.Conjugate(b)).Where(Complex.IsFinite).Aggregate(Complex.Zero, Complex.Add);

    public static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => a.Equals(b) || Math.Abs(a - b) <= tolerance);

    public static double[] Scene(SceneSeries series, int scene) => [.. series[scene].ToArray().Select(value => (double)value)];
}

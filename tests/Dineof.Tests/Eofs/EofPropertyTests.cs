using System.Numerics;
using CsCheck;
using Dineof.Eofs;
using Dineof.Scenes;
using static Dineof.Tests.Eofs.Fields;

namespace Dineof.Tests.Eofs;

/// <summary>What must hold for any data, any shape and any combination of steps.</summary>
public sealed class EofPropertyTests
{
    [Fact]
    public void Patterns_are_orthonormal() => ForAll((variables, options, result) =>
    {
        var maps = options.Complex == ComplexForm.Vector ? 1 : variables.Length;
        var patterns = result.Modes.Select(mode => Enumerable.Range(0, maps * options.Lags)
            .SelectMany(map => AsComplex(mode.Pattern(map % maps, map / maps))).ToArray()).ToArray();
        AssertDiagonal(patterns, _ => 1);
    });

    [Fact]
    public void Pcs_are_uncorrelated_with_the_eigenvalues_as_variances() => ForAll((variables, options, result) =>
    {
        var divisor = variables[0].Data.Series.Count - options.Lags;
        AssertDiagonal([.. result.Modes.Select((_, j) => AsComplex(result.Pcs[j]))], j => divisor * result.Spectrum[j].Eigenvalue);
    });

    [Fact]
    public void The_variance_of_all_modes_is_the_total() => ForAll((_, _, result) =>
    {
        Assert.Equal(1, result.Modes.Sum(mode => mode.VarianceFraction), 1e-8);
        Assert.Equal(1, result.Spectrum.Sum(line => line.Eigenvalue) / result.TotalVariance, 1e-8);
    });

    [Fact]
    public void All_modes_rebuild_the_data() => ForAll(
        (variables, _, result) =>
        {
            foreach (var (v, series) in variables.Select(variable => variable.Data.Series).Index())
            {
                Assert.All(
                    Enumerable.Range(0, series.Count), t => AssertClose(Scene(series, t), result.Pcs.Reconstruct(t, variable: v), 1e-4));
            }
        },
        varyPresentation: true);

    [Fact]
    public void Projecting_the_analysed_scenes_gives_their_pcs() => ForAll(
        (variables, _, result) =>
        {
            var projected = result.Project([.. variables.Select(variable => variable.Data.Series)]);
            for (var j = 0; j < Math.Min(3, result.Modes.Count); j++)
            {
                AssertClose(result.Pcs[j].Real, projected[j].Real, 1e-5);
                AssertClose(result.Pcs[j].Imaginary ?? [], projected[j].Imaginary ?? [], 1e-5);
            }
        },
        varyPresentation: true);

    [Fact]
    public void The_largest_element_of_each_pattern_is_positive_whatever_the_sign_of_the_data() =>
        Gen.Select(Gen.Int[2, 12], Gen.Int[4, 12], Gen.Int).ForAll(
            drawn =>
            {
                var (pixels, scenes, seed) = drawn;
                var series = Noise(pixels, scenes, seed);
                var flipped = EofAnalyzer.Analyze(Of(pixels, scenes, (p, t) => -series[t][p]));
                foreach (var (mode, other) in EofAnalyzer.Analyze(series).Modes.Zip(flipped.Modes))
                {
                    Assert.True(mode.Pattern().Real.MaxBy(Math.Abs) > 0);
                    AssertClose(mode.Pattern().Real, other.Pattern().Real, 1e-8);
                }
            },
            iter: 30);

    [Fact]
    public void The_answer_is_the_same_from_either_covariance_matrix() =>
        Gen.Select(Gen.Int[3, 9], Gen.Int[10, 30], Gen.Int, Gen.Bool).ForAll(
        drawn =>
        {
            var (pixels, scenes, seed, hilbert) = drawn;

            // Constant pixels change nothing but which side is the smaller.
            var few = Noise(pixels, scenes, seed);
            var many = Of(pixels + scenes, scenes, (p, t) => p < pixels ? few[t][p] : 7);
            var options = new EofOptions { Modes = 3, Complex = hilbert ? ComplexForm.Hilbert : ComplexForm.None };
            var (first, second) = (EofAnalyzer.Analyze(few, options), EofAnalyzer.Analyze(many, options));
            for (var j = 0; j < 3; j++)
            {
                Assert.Equal(first.Spectrum[j].Eigenvalue, second.Spectrum[j].Eigenvalue, 1e-9);
                AssertClose(first.Modes[j].Pattern().Real, second.Modes[j].Pattern().Real[..pixels], 1e-7);
                AssertClose(first.Pcs[j].Real, second.Pcs[j].Real, 1e-7);
            }
        },
        iter: 30);

    [Fact]
    public void The_thread_count_changes_nothing()
    {
        var results = new[] { 1, 3 }.Select(threads =>
            EofAnalyzer.Analyze(Noise(700, 70, 1), new() { MonteCarloRuns = 20, Fill = new() { Threads = threads } })).ToArray();

        Assert.Equal(results[0].Spectrum, results[1].Spectrum);
        Assert.Equal(results[0].Modes[9].Pattern().Real, results[1].Modes[9].Pattern().Real);
    }

    private static void AssertDiagonal(Complex[][] vectors, Func<int, double> diagonal)
    {
        for (var i = 0; i < vectors.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var product = Inner(vectors[i], vectors[j]) / Math.Sqrt(diagonal(i) * diagonal(j));
                Assert.Equal(0, (product - (i == j ? 1 : 0)).Magnitude, 1e-5);
            }
        }
    }

    private static void ForAll(Action<EofVariable[], EofOptions, EofResult> holds, bool varyPresentation = false) =>
        Gen.Select(Gen.Int[2, 20], Gen.Int[8, 20], Gen.Enum<ComplexForm>(), Gen.Int[1, 3], Gen.Int).ForAll(
            drawn =>
            {
                var (pixels, scenes, form, lags, seed) = drawn;
                var random = new Random(seed);
                bool Toss() => random.Next(2) == 0;
                double[] days = [.. Enumerable.Range(0, scenes).Select(t => (60 * t) + random.NextDouble() * 30)];
                var variables = Enumerable.Range(0, form == ComplexForm.Vector || Toss() ? 2 : 1)
                    .Select(v => Noise(form == ComplexForm.Vector ? pixels : pixels + v, scenes, random.Next(), days))
                    .Select(series => new EofVariable(series, Toss() ? null : Weights(series, random))).ToArray();
                var options = new EofOptions
                {
                    Modes = 100,
                    Complex = form,
                    Lags = lags,
                    Detrend = Toss(),
                    Standardize = Toss(),
                    SeasonalHarmonics = random.Next(2),
                    Scaling = varyPresentation ? (EofScaling)random.Next(4) : EofScaling.Unit,
                    Varimax = varyPresentation && form == ComplexForm.None && Toss(),
                    WeightTimeSteps = varyPresentation && lags == 1 && form != ComplexForm.Hilbert && Toss(),
                };
                holds(variables, options, Analyze(variables, options));
            },
            iter: 60);

    private static double[] Weights(SceneSeries series, Random random) => [.. series.SeaMask.Select(_ => 0.5 + random.NextDouble())];
}

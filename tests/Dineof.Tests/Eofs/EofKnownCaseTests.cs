using Dineof.Eofs;
using static Dineof.Tests.Eofs.Fields;

namespace Dineof.Tests.Eofs;

public sealed class EofKnownCaseTests
{
    [Theory]
    [InlineData(120, 0.9999)]
    [InlineData(127, 0.97)]
    public void A_travelling_wave_is_two_real_modes_but_one_hilbert_mode(int scenes, double leastShare)
    {
        var wave = Of(24, scenes, (p, t) => double.CosPi(2 * ((p / 24.0) - (t / 15.0))));

        var real = EofAnalyzer.Analyze(wave);
        var hilbert = EofAnalyzer.Analyze(wave, new() { Complex = ComplexForm.Hilbert });

        AssertClose([0.5, 0.5], real.Modes.Select(mode => mode.VarianceFraction), 0.02);
        Assert.All(real.Spectrum, line => Assert.True(line is { IsDegenerate: true, Group: 1 }));
        Assert.InRange(hilbert.Modes[0].VarianceFraction, leastShare, 1.0001);
        AssertClose(Enumerable.Repeat(Math.Sqrt(1 / 24.0), 24), hilbert.Modes[0].Pattern().Amplitude(), 0.01);
        AssertClose(Enumerable.Repeat(-15.0, 23), Steps(hilbert.Modes[0].Pattern().Phase()), 1);
        Assert.Equal(24, Steps(hilbert.Pcs[0].Phase()[40..80]).Average(), 0.5);
    }

    [Fact]
    public void A_sinusoid_is_one_ssa_pair_which_separates_it_from_noise()
    {
        var random = new Random(1);
        var pure = EofAnalyzer.Analyze(Of(1, 240, (_, t) => double.SinPi(t / 6.0)), new() { Lags = 36 });
        var noisy = EofAnalyzer.Analyze(
            Of(1, 240, (_, t) => double.SinPi(t / 6.0) + (0.5 * Gauss(random))), new() { Lags = 36, MonteCarloRuns = 40 });

        AssertClose([0.5, 0.5], pure.Modes.Select(mode => mode.VarianceFraction), 0.01);
        Assert.Equal([1, 1, 2], noisy.Spectrum.Take(3).Select(line => line.Group));
        Assert.Equal([true, true, false], noisy.Spectrum.Take(3).Select(line => line.IsSignificant));
        Assert.InRange(Rms(Enumerable.Range(0, 240).Select(t => noisy.Pcs.Reconstruct(t, [0, 1])[0] - double.SinPi(t / 6.0))), 0, 0.15);
        Assert.Equal(35, noisy.Pcs[0].Real.Count(double.IsNaN));
    }

    [Fact]
    public void Mssa_shows_which_series_leads()
    {
        var random = new Random(1);
        var pulses = Enumerable.Range(0, 2003).Select(_ => Gauss(random)).ToArray();

        var mode = EofAnalyzer.Analyze(Of(2, 2000, (p, t) => pulses[t + 3 - (3 * p)]), new() { Lags = 4 }).Modes[0];

        // Pixel 1 now is pixel 0 three steps ago.
        Assert.InRange(mode.Correlation(lag: 3).Real[0], 0.98, 1.001);
        Assert.InRange(mode.Correlation(lag: 0).Real[1], 0.98, 1.001);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.8)]
    public void Noise_has_no_significant_mode_but_for_the_stated_one_time_in_twenty(double memory)
    {
        var results = Enumerable.Range(1, 40).Select(seed =>
        {
            var (random, state) = (new Random(seed), new double[12]);
            var noise = Of(12, 150, (p, _) => state[p] = (memory * state[p]) + ((1 + (p % 3)) * Gauss(random)));
            return EofAnalyzer.Analyze(noise, new() { Modes = 4, MonteCarloRuns = 39, Fill = new() { Seed = seed, Threads = 1 } });
        });

        // The 99th percentile of 40 draws at 5% is 6.
        Assert.InRange(results.Count(result => result.Spectrum.Any(line => line.IsSignificant == true)), 0, 6);
    }

    [Fact]
    public void Planted_modes_are_significant_and_distinct_and_the_rest_is_not()
    {
        var (random, amplitudes) = (new Random(3), Noise(2, 400, 4));
        var field = Of(40, 400, (p, t) => (1.5 * amplitudes[t][0]) + (amplitudes[t][1] * double.CosPi(p / 20.0)) + Gauss(random));
        var options = new EofOptions { Modes = 4, MonteCarloRuns = 100 };

        var spectrum = EofAnalyzer.Analyze(field, options).Spectrum;

        Assert.Equal([true, true, false, false], spectrum.Select(line => line.IsSignificant));
        Assert.Equal([false, false, true, true], spectrum.Select(line => line.IsDegenerate));
        Assert.Equal(Math.Sqrt(2 / 400.0), spectrum[0].NorthError / spectrum[0].Eigenvalue, 1e-12);
        Assert.InRange(spectrum[0].MonteCarloError.Value / spectrum[0].NorthError, 0.75, 1.3);
        Assert.Equal(spectrum, EofAnalyzer.Analyze(field, options).Spectrum);
        Assert.NotEqual(spectrum, EofAnalyzer.Analyze(field, options with { Fill = new() { Seed = 2 } }).Spectrum);
    }

    [Fact]
    public void Monte_carlo_errors_exceed_norths_where_scenes_are_not_independent()
    {
        var (random, state) = (new Random(1), 0.0);
        var line = EofAnalyzer.Analyze(Of(1, 2000, (_, _) => state = (0.9 * state) + Gauss(random)), new() { MonteCarloRuns = 100 })
            .Spectrum[0];

        // In theory by √((1 + r²)/(1 - r²)) = 3.1.
        Assert.InRange(line.MonteCarloError.Value / line.NorthError, 2.2, 4);
    }

    [Fact]
    public void A_current_that_turns_with_depth_is_one_vector_mode_whose_phase_is_the_turn()
    {
        var wind = Noise(2, 50, 1);
        System.Numerics.Complex Current(int p, int t) =>
            new System.Numerics.Complex(wind[t][0], wind[t][1]) * System.Numerics.Complex.FromPolarCoordinates(
                Math.Exp(-0.2 * p), -0.2 * p);
        EofVariable[] parts = [new(Of(6, 50, (p, t) => Current(p, t).Real)), new(Of(6, 50, (p, t) => Current(p, t).Imaginary))];

        var mode = Assert.Single(Analyze(parts, new() { Complex = ComplexForm.Vector }).Modes);

        AssertClose(Enumerable.Range(0, 6).Select(p => double.RadiansToDegrees(-0.2 * p)), mode.Pattern().Phase(), 1e-4);
    }

    [Fact]
    public void Varimax_separates_two_regions_that_plain_modes_mix()
    {
        var sources = Noise(2, 300, 1);
        var field = Of(20, 300, (p, t) => (sources[t][p / 10] + (0.1 * sources[t][1 - (p / 10)])) * double.SinPi(((p % 10) + 0.5) / 10));
        static double WestShare(EofMode mode) => mode.Pattern().Real[..10].Sum(value => value * value);

        var (plain, rotated) = (EofAnalyzer.Analyze(field), EofAnalyzer.Analyze(field, new() { Varimax = true }));

        Assert.All(plain.Modes, mode => Assert.InRange(WestShare(mode), 0.2, 0.8));
        AssertClose([0, 1], rotated.Modes.Select(WestShare).Order(), 0.03);
        Assert.Equal(plain.Modes.Sum(mode => mode.Variance), rotated.Modes.Sum(mode => mode.Variance), 1e-9);
        Assert.Equal(plain.Spectrum, rotated.Spectrum);
        Assert.Equal(0, Inner(AsComplex(rotated.Pcs[0]), AsComplex(rotated.Pcs[1])).Magnitude, 1e-8);
    }

    [Fact]
    public void The_units_of_a_second_variable_do_not_change_the_modes()
    {
        var (first, second) = (TwoModes(10, 40), TwoModes(25, 40, seed: 2));
        var scaled = Of(25, 40, (p, t) => 1024 * second[t][p]);

        var (plain, other) = (Analyze([new(first), new(second)], new()), Analyze([new(first), new(scaled)], new()));

        Assert.Equal(2, plain.TotalVariance, 1e-9);
        AssertClose(plain.Pcs[0].Real, other.Pcs[0].Real, 1e-9);
        AssertClose(plain.Modes[0].Covariance(1).Real.Select(value => 1024 * value), other.Modes[0].Covariance(1).Real, 1e-6);
    }

    private static IEnumerable<double> Steps(double[] phases) => phases.Zip(phases.Skip(1), (a, b) => Math.IEEERemainder(b - a, 360));
}

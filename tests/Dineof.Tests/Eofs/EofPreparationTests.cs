using Dineof.Eofs;
using Dineof.Filling;
using Dineof.Scenes;
using MathNet.Numerics.Statistics;
using static Dineof.Tests.Eofs.Fields;

namespace Dineof.Tests.Eofs;

public sealed class EofPreparationTests
{
    [Fact]
    public void A_trend_and_a_seasonal_cycle_are_removed_exactly_on_uneven_times()
    {
        double[] days = [.. Enumerable.Range(0, 60).Select(t => 19000 + (17.0 * t) + (t * t % 7))];
        var noise = Noise(5, 60, 1, days);
        var full = Of(5, 60, (p, t) => noise[t][p] + (0.01 * p * (days[t] - 19000)) + (9 * double.CosPi((4 * days[t] / 360) + p)), days);
        var options = new EofOptions { Detrend = true, SeasonalHarmonics = 2, YearLength = 360 };

        AssertClose(EofAnalyzer.Analyze(noise, options).Pcs[0].Real, EofAnalyzer.Analyze(full, options).Pcs[0].Real, 1e-4);
        Assert.True(EofAnalyzer.Analyze(full, options with { Detrend = false }).TotalVariance > 100);
        Assert.True(EofAnalyzer.Analyze(full, options with { SeasonalHarmonics = 1 }).TotalVariance > 100);
    }

    [Fact]
    public void Harmonics_that_the_steps_cannot_resolve_are_left_out_with_a_warning()
    {
        var result = EofAnalyzer.Analyze(
            Noise(3, 60, 1, [.. Enumerable.Range(0, 60).Select(t => t * 365.2425 / 12)]), new() { SeasonalHarmonics = 9 });

        Assert.Contains("only 6 of the 9", Assert.Single(result.Warnings));
        Assert.Equal(0, Enumerable.Range(0, 5).Sum(year => result.Pcs.ReconstructAnomaly(12 * year)[0]), 1e-6);
    }

    [Fact]
    public void Without_centring_the_mean_is_the_first_mode() =>
        Assert.InRange(EofAnalyzer.Analyze(TwoModes(10, 30), new() { Center = false }).Modes[0].VarianceFraction, 0.99, 1);

    [Fact]
    public void Standardising_gives_each_varying_pixel_a_variance_of_one_and_leaves_constant_ones_and_land_alone()
    {
        var noise = Noise(6, 30, 1);
        var series = Of(
            6, 30, (p, t) => p switch { 0 => 271.35, 1 => 280 + (0.1 * t), 2 => double.NaN, _ => Math.Pow(10, p) * noise[t][p] });

        var result = EofAnalyzer.Analyze(series, new() { Standardize = true, Detrend = true });

        Assert.Equal(3, result.TotalVariance, 1e-9);
        Assert.Equal([0, 0, double.NaN], result.Modes[0].Pattern().Real[..3]);
        Assert.Equal([0, 0, double.NaN], result.Modes[0].Correlation().Real[..3]);
        AssertClose([271.35, 280.5, double.NaN], result.Pcs.Reconstruct(5)[..3], 1e-4);
    }

    [Fact]
    public void Time_weights_undo_denser_sampling()
    {
        // The first pixel varies only in the first tenth of the time, which holds half of the scenes.
        double[] days = [.. Enumerable.Range(0, 200).Select(t => t < 100 ? t : 100 + (9.0 * (t - 100)))];
        var series = Of(2, 200, (p, t) => (p == 0) == (t < 100) ? (2 - p) * double.CosPi(t) : 0, days);

        Assert.Equal(0.8, EofAnalyzer.Analyze(series).Modes[0].VarianceFraction, 0.01);
        var weighted = EofAnalyzer.Analyze(series, new() { WeightTimeSteps = true }).Modes[0];
        Assert.Equal(0.9 / 1.3, weighted.VarianceFraction, 0.01);
        Assert.Equal(1, weighted.Pattern().Real[1], 0.01);
    }

    [Fact]
    public void A_pixel_of_weight_zero_has_no_say_but_is_still_rebuilt()
    {
        var series = TwoModes(8, 40);

        var result = Analyze([new(series, [1, 1, 1, 0, 1, 1, 1, 1])], new() { Modes = 2 });

        Assert.Equal(0, result.Modes[0].Pattern().Real[3]);
        AssertClose(Scene(series, 7), result.Pcs.Reconstruct(7), 0.2);
    }

    [Fact]
    public void Area_weights_follow_uneven_cells_across_the_date_line()
    {
        double[] latitudes = [-30, 0, 30, 60], longitudes = [170, 180, -170, -140];
        var areas = EofWeights.CellArea(latitudes, longitudes).Select(weight => weight * weight).ToArray();
        var curvilinear = EofWeights.CurvilinearCellArea(
            [.. latitudes.SelectMany(latitude => longitudes.Select(_ => latitude))], [.. latitudes.SelectMany(_ => longitudes)], 4);

        Assert.Equal(1, areas.Sum(), 1e-12);
        AssertClose([1, 1, 2, 3], areas[4..8].Select(area => area / areas[4]), 1e-12);
        Assert.Equal(0.5, areas[12] / areas[4], 1e-12);
        AssertClose(areas, curvilinear.Select(weight => weight * weight), 1e-12);
        AssertClose([1, 1, Math.Sqrt(0.5), Math.Sqrt(0.5), 0, 0], EofWeights.CosLatitude([0, -60, 90], 2), 1e-12);
    }

    [Theory]
    [InlineData(EofScaling.Unit)]
    [InlineData(EofScaling.Multiplied)]
    [InlineData(EofScaling.Divided)]
    [InlineData(EofScaling.Rms)]
    [InlineData(EofScaling.Std)]
    public void Each_scaling_has_its_size_and_keeps_the_product(EofScaling scaling)
    {
        double[] weights = [1, 2, 3, 1, 2, 3];
        var result = Analyze([new(TwoModes(6, 40), weights)], new() { Scaling = scaling });
        var (pattern, eigenvalue) = (result.Modes[0].Pattern().Real, result.Spectrum[0].Eigenvalue);
        var squared = pattern.Sum(value => value * value);

        var size = scaling switch
        {
            EofScaling.Unit => squared,
            EofScaling.Multiplied => squared / eigenvalue,
            EofScaling.Divided => squared * eigenvalue,
            EofScaling.Rms => Rms(pattern),
            _ => pattern.PopulationStandardDeviation(),
        };

        Assert.Equal(1, size, 1e-9);
        var product = pattern.Select((value, p) => value * result.Pcs[0].Real[9] / (scaling >= EofScaling.Rms ? 1 : weights[p]));
        AssertClose(result.Pcs.ReconstructAnomaly(9, [0]), product, 1e-9);
    }

    [Fact]
    public void The_maps_are_the_correlation_and_covariance_of_the_unweighted_data_with_the_pc()
    {
        var series = Noise(4, 30, 1);
        var result = Analyze([new(series, [1, 2, 3, 4])], new() { Scaling = EofScaling.Multiplied });
        var pixels = Enumerable.Range(0, 4).Select(p => Enumerable.Range(0, 30).Select(t => (double)series[t][p]).ToArray()).ToArray();

        AssertClose(pixels.Select(pixel => Correlation.Pearson(pixel, result.Pcs[1].Real)), result.Modes[1].Correlation().Real, 1e-9);
        AssertClose(pixels.Select(pixel => pixel.Covariance(result.Pcs[1].Real)), result.Modes[1].Covariance().Real, 1e-9);
    }

    [Fact]
    public void A_log_variable_is_analysed_in_log10_and_rebuilt_in_its_own_units()
    {
        var series = Of(5, 20, (p, t) => Math.Pow(10, (p + 1) * 0.3 * Math.Sin(t)));

        var result = Analyze([new(new FillVariable(series) { Transform = Transform.Log })], new() { Modes = 1 });

        Assert.Equal(1, result.Modes[0].VarianceFraction, 1e-9);
        AssertClose(Scene(series, 2), result.Pcs.Reconstruct(2), 1e-4);
    }

    [Fact]
    public void What_cannot_be_analysed_is_refused_with_its_cause()
    {
        var series = Noise(4, 20, 1);
        static void Refused(string cause, EofOptions options, params EofVariable[] variables) =>
            Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Analyze(variables, options)).Message);

        Refused("at least 3 time steps", new(), new EofVariable(Noise(4, 2, 1)));
        Refused("nothing varies", new(), new EofVariable(Of(4, 9, (p, _) => p)));
        Refused("no observation", new(), new EofVariable(Of(4, 9, (_, _) => double.NaN)));
        Refused("a whole year", new() { SeasonalHarmonics = 3 }, new EofVariable(series));
        Refused("too many", new() { Lags = 19 }, new EofVariable(series));
        Refused("u and v", new() { Complex = ComplexForm.Vector }, new EofVariable(series));
        Refused("real modes only", new() { Complex = ComplexForm.Hilbert, Varimax = true }, new EofVariable(series));
        Refused("missing or negative at 2", new(), new EofVariable(series, [1, -1, double.NaN, 1]));
        Refused("same times", new(), new(series), new(Noise(4, 21, 1)));
        Refused("no spread", new() { Scaling = EofScaling.Std }, new EofVariable(Of(4, 9, (_, t) => t)));
    }
}

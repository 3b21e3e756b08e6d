using CsCheck;
using Dineof.Filling;
using Dineof.Outliers;
using Dineof.Scenes;

namespace Dineof.Tests.Filling;

/// <summary>What must hold whichever method runs.</summary>
public class EitherMethodTests
{
    private static readonly KnownField Sea = KnownField.Sea();

    public static TheoryData<FillMethod> Methods => [FillMethod.Multiscale, FillMethod.Classic];

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_thread_count_changes_nothing(FillMethod method)
    {
        var series = KnownField.Sea(70, 80, 20).Observed;
        var (one, three) =
            (Fill(new(series), new() { Method = method, Threads = 1 }), Fill(new(series), new() { Method = method, Threads = 3 }));
        Assert.All(Enum.GetValues<FillLayer>(), layer =>
            Assert.True(KnownField.All(one, layer).SequenceEqual(KnownField.All(three, layer))));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Observations_stay_bit_for_bit_and_land_stays_empty(FillMethod method)
    {
        var result = Fill(new(Sea.Observed), new() { Method = method }).Variables[0];
        var (given, values, status) = (Sea.Observed.Scenes[5], result.Read(5), result.ReadStatus(5));
        for (var pixel = 0; pixel < given.Length; pixel++)
        {
            var expected =
                !Sea.Observed.SeaMask[pixel] ? PixelStatus.Land : float.IsFinite(given[pixel]) ? PixelStatus.None : PixelStatus.Filled;
            Assert.Equal(expected, status[pixel] & (PixelStatus.Land | PixelStatus.Filled));
            Assert.True(expected == PixelStatus.Filled ? float.IsFinite(values[pixel]) : values[pixel].Equals(given[pixel]));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Changing_hidden_values_changes_neither_the_fill_nor_its_errors(FillMethod method)
    {
        var hidden = new PixelSet(Sea.Observed.Scenes.Select((_, scene) => scene % 4 == 0 ? Enumerable.Range(300, 700).ToArray() : []));
        var spoilt = KnownField.Map(Sea.Observed, (scene, pixel, value) =>
            hidden[scene].Contains(pixel) || !Sea.Observed.SeaMask[pixel] ? 1000 : value);
        var (plain, other) = (Fill(new(Sea.Observed.Without(hidden)), new() { Method = method }), Fill(
            new(spoilt.Without(hidden)), new() { Method = method }));
        Assert.All(Enum.GetValues<FillLayer>(), layer =>
            Assert.True(KnownField.All(plain, layer).SequenceEqual(KnownField.All(other, layer))));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Withheld_values_do_not_reach_the_fit_that_they_test(FillMethod method)
    {
        // Two withheld values swap places, which keeps the mean. A fit that saw neither has estimates that explain both scores.
        var pixels = Enumerable.Range(0, 40 * 48).Where(pixel => float.IsFinite(Sea.Observed.Scenes[6][pixel])).Skip(50).Take(2).ToArray();
        double Squares(float first, float second)
        {
            var series = KnownField.Map(Sea.Observed, (scene, pixel, value) =>
                scene == 6 && pixels.Contains(pixel) ? pixel == pixels[0] ? first : second : value);
            var withheld = new PixelSet(series.Scenes.Select((_, scene) => scene == 6 ? pixels : []));
            var options = new FillOptions { Method = method, Modes = 2, Outliers = new() { Action = OutlierAction.Off } };
            return Math.Pow(Fill(new(series) { Withheld = withheld }, options).CvCurve[^1].Rms, 2);
        }

        var centre = Sea.Observed.Scenes[6][pixels[0]];
        var (still, apart, swapped) = (Squares(centre, centre), Squares(centre + 8, centre - 8), Squares(centre - 8, centre + 8));
        Assert.Equal(64, ((apart + swapped) / 2) - still, 0.01);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_correlated_second_variable_lowers_the_error_of_the_first(FillMethod method)
    {
        // The second variable is the first, clear of cloud, in other units and on a coarser grid; the first is mostly overcast.
        var field = KnownField.LowRank(5, scenes: 50, noise: 0.2);
        var overcast = KnownField.Map(field.Observed, (scene, pixel, value) => scene % 3 == 0 && pixel % 100 > 0 ? float.NaN : value);
        field = field with { Observed = overcast };
        var coarse = new SceneSeries(10, 25, [.. field.Truth.Scenes.Select(scene =>
            scene.Where((_, pixel) => pixel / 25 % 2 == 0).Select(value => MathF.Pow(10, value)).ToArray())]);
        var options = new FillOptions { Method = method };
        var jointly = GapFiller.Fill(
            [new(field.Observed), new(coarse) { Transform = Transform.Log }], options, cancellation: TestContext.Current.CancellationToken);
        Assert.InRange(field.GapRms(jointly), 0, 0.8 * field.GapRms(Fill(new(field.Observed), options)));
        Assert.Equal(coarse.Scenes[3], jointly.Variables[1].Read(3));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_log_transform_fills_the_logarithm_and_treats_zero_as_a_gap(FillMethod method)
    {
        var first = Array.FindIndex(Sea.Observed.Scenes[0], float.IsFinite);
        var logs = KnownField.Map(Sea.Observed, (scene, pixel, value) => (scene, pixel) == (0, first) ? float.NaN : (value - 18) / 4);
        var powers = KnownField.Map(logs, (scene, pixel, value) => (scene, pixel) == (0, first) ? 0 : MathF.Pow(10, value));
        var options = new FillOptions { Method = method, Modes = 2 };
        var (plain, transformed) = (Fill(new(logs), options), Fill(new(powers) { Transform = Transform.Log }, options));
        double Apart(FillLayer layer, Func<double, double> undo) =>
            KnownField.Rms(
                KnownField.All(plain, layer).Zip(KnownField.All(transformed, layer), (a, b) => a - undo(b)).Where(double.IsFinite));
        Assert.InRange(Apart(FillLayer.Value, Math.Log10), 0, 1e-3);
        Assert.InRange(Apart(FillLayer.Error, error => error), 0, 1e-3);
        Assert.True(transformed.Variables[0].Read(0)[first] > 0);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Empty_scenes_and_unseen_pixels_are_filled_and_flagged(FillMethod method)
    {
        var unseen = Array.LastIndexOf(Sea.Observed.SeaMask, true);
        var result = Fill(new(KnownField.Map(Sea.Observed, (scene, pixel, value) => scene == 8 || pixel == unseen ? float.NaN : value)),
            new() { Method = method });
        var filled = result.Variables[0];
        Assert.All(filled.ReadStatus(8), status =>
            Assert.True(status is PixelStatus.Land or (PixelStatus.Filled | PixelStatus.Unconstrained)));
        Assert.Equal(PixelStatus.Filled | PixelStatus.Unconstrained, filled.ReadStatus(3)[unseen]);
        Assert.InRange(KnownField.Rms(filled.Read(8).Zip(Sea.Truth.Scenes[8], (a, b) => (double)a - b).Where(double.IsFinite)), 0, 0.6);
        Assert.Contains(8, result.UnconstrainedScenes);
        Assert.Equal(2, result.Warnings.Count(warning => warning.Contains("unconstrained", StringComparison.Ordinal)));
    }

    [Fact]
    public void Warnings_speak_of_stations_and_leave_names_alone()
    {
        var table = KnownField.Map(KnownField.LowRank(2, 1, 12).Observed, (scene, pixel, value) => pixel < 2 ? float.NaN : value);
        bool[] all = [.. Enumerable.Repeat(true, 12)];
        FillVariable stations = new(new(1, 12, table.Scenes, sea: all)) { Name = "scenes.csv", IsGridded = false };

        Assert.Contains(
            "2 stations of scenes.csv are observed at no time step of the fit: filled, and flagged as unconstrained.",
            GapFiller.Fill([stations, stations], new(), cancellation: TestContext.Current.CancellationToken).Warnings);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Any_small_odd_series_gets_finite_values_and_errors_or_a_clear_refusal(FillMethod method) =>
        Gen.Select(
            Gen.Int[1, 7], Gen.Int[1, 9], Gen.Int[1, 9], Gen.Double[0, 1], Gen.OneOf(0f, 1e-6f, 1f, 1e20f), Gen.Bool, Gen.Int).ForAll(
            (rows, columns, scenes, cloud, spread, gridded, seed) =>
            {
                var random = new Random(seed);
                float[][] values = [.. Enumerable.Range(0, scenes).Select(_ =>
                    Enumerable.Range(0, rows * columns)
                        .Select(_ => random.NextDouble() < cloud ? float.NaN : 5 + (spread * random.NextSingle())).ToArray())];
                var variable = new FillVariable(new(rows, columns, values, sea: [.. values[0].Select(_ => true)])) { IsGridded = gridded };
                var options = new FillOptions
                {
                    Method = method,
                    CrossValidation = (CrossValidation)(seed & 1),
                    Outliers = new() { Action = (Dineof.Outliers.OutlierAction)((seed >> 1) & 1) },
                };
                var isTooShort = scenes < 2 && (method == FillMethod.Classic || !gridded);
                if (isTooShort || !values.Any(scene => scene.Any(float.IsFinite)))
                {
                    Assert.Throws<InvalidInputException>(() => Fill(variable, options));
                    return;
                }

                var result = Fill(variable, options);
                Assert.All(KnownField.All(result), value => Assert.True(float.IsFinite(value)));
                Assert.All(KnownField.All(result, FillLayer.Error), error => Assert.True(float.IsFinite(error) && error > 0));
                Assert.All(result.Model.Parameters.Values.SelectMany(numbers => numbers), number => Assert.True(double.IsFinite(number)));
            },
            iter: 120);

    [Theory]
    [MemberData(nameof(Methods))]
    public void Bands_of_rows_read_the_same_as_whole_scenes(FillMethod method)
    {
        var filled = Fill(new(Sea.Observed), new() { Method = method, Modes = 2 }).Variables[0];
        foreach (var layer in Enum.GetValues<FillLayer>())
        {
            var band = new float[7 * 48];
            filled.Field.Read(layer, 2, 11, band);
            Assert.Equal(filled.Read(2, layer)[(11 * 48)..(18 * 48)], band);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Given_bounds_hold_in_the_gaps_only(FillMethod method)
    {
        var middle = Sea.Observed.Scenes[4].Where(float.IsFinite).Average();
        var values = Fill(new(Sea.Observed) { Minimum = middle - 0.1f, Maximum = middle + 0.1f }, new() { Method = method, Modes = 1 })
            .Variables[0].Read(4);
        Assert.All(
            values.Zip(Sea.Observed.Scenes[4]).Where(pair => float.IsFinite(pair.First)),
            pair => Assert.True(float.IsFinite(pair.Second) ? pair.First == pair.Second : Math.Abs(pair.First - middle) < 0.1001));
    }

    private static FillResult Fill(FillVariable variable, FillOptions options) =>
        GapFiller.Fill([variable], options, cancellation: TestContext.Current.CancellationToken);
}

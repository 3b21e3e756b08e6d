using Dineof.Filling;
using Dineof.Filling.Multiscale.Kriging;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;
using Dineof.Scenes;
using MathNet.Numerics.Distributions;

namespace Dineof.Tests.Filling.Multiscale;

public class GapsInTimeTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Empty_scenes_are_filled_as_well_as_by_linear_interpolation_with_honest_errors(int seed)
    {
        var field = Hide(Sea(120, seed: seed), (scene, _) => scene % 12 is 5 or 6 or 7);
        var result = GapFiller.Fill(field.Observed);

        Assert.InRange(field.GapRms(result) / LinearRms(field), 0, 1.05);
        AssertHonest(field.Gaps(result));
    }

    [Fact]
    public void A_scene_that_is_two_percent_clear_is_filled_much_as_an_empty_one()
    {
        var sea = Sea(120);
        double Rms(int clearPixels)
        {
            var field = Hide(sea, (scene, pixel) => scene % 10 == 5 && pixel >= clearPixels);
            return field.GapRms(GapFiller.Fill(field.Observed));
        }

        Assert.InRange(Rms(8) / Rms(0), 0.6, 1.05);
    }

    [Fact]
    public void Errors_grow_with_the_time_since_the_last_observation()
    {
        var field = Hide(Sea(100), (scene, _) => scene >= 80);
        var filled = GapFiller.Fill(field.Observed).Variables[0];
        float[] errors = [.. Enumerable.Range(80, 20).Select(scene => filled.Read(scene, FillLayer.Error).Average())];

        Assert.Equal(errors.Order(), errors);
        Assert.InRange(errors[^1] / errors[0], 2, 20);
    }

    [Theory]
    [InlineData(5, 365.25)]
    [InlineData(1.0 / 24, 1)]
    public void A_lost_season_takes_the_mean_cycle(double step, double period)
    {
        var field = Hide(Sea(200, step, period), (scene, _) => scene is >= 110 and < 128);
        var chosen = GapFiller.Fill(field.Observed);
        var without = GapFiller.Fill(field.Observed, new() { Cycle = MeanCycle.None });

        Assert.Equal(period, chosen.Chosen["cycle_days"]);
        Assert.Equal(0, without.Chosen["cycle_days"]);
        Assert.InRange(field.GapRms(chosen) / LinearRms(field), 0, 0.7);
        Assert.InRange(field.GapRms(chosen) / field.GapRms(without), 0, 1);
    }

    [Fact]
    public void A_long_series_without_a_cycle_gets_none() =>
        Assert.Equal(0, GapFiller.Fill(Hide(Sea(300, step: 5), (scene, _) => scene == 9).Observed).Chosen["cycle_days"]);

    [Theory]
    [InlineData(1, 400)]
    [InlineData(1, 500, 365.25)]
    [InlineData(0.125, 40, 1.0)]
    [InlineData(0.5, 1000, 1.0, 365.25)]
    public void A_cycle_is_tried_only_where_the_series_resolves_and_repeats_it(double step, int scenes, params double[] periods) =>
        Assert.Equal([0, .. periods], Cycles.Candidates(MeanCycle.Auto, [.. Enumerable.Range(0, scenes).Select(scene => scene * step)]));

    [Fact]
    public void The_intervals_hold_in_a_polar_night()
    {
        var sea = Sea(220, step: 5, period: 365.25, rows: 90, columns: 6);
        var field = Hide(sea, (scene, pixel) => scene % 73 is >= 20 and < 42 && pixel >= 6 * 20);

        Assert.InRange(Covered(field.Gaps(GapFiller.Fill(field.Observed))), 0.85, 1);
    }

    [Fact]
    public void Stations_that_are_all_out_together_are_filled_as_well_as_by_linear_interpolation()
    {
        var field = Hide(Sea(600, rows: 1, columns: 7), (scene, _) => scene % 25 is >= 10 and < 14);
        var result = GapFiller.Fill([new(field.Observed) { IsGridded = false }], new(), null, Token);

        Assert.InRange(field.GapRms(result) / LinearRms(field), 0, 1.05);
        AssertHonest(field.Gaps(result));
    }

    /// <summary>Synthetic: six random walks. Either each has a twin, from which it differs by a little noise, or none has.</summary>
    [Theory]
    [InlineData(true, 4, 0.3)]
    [InlineData(true, 90, 0.3)]
    [InlineData(false, 4, 1.05)]
    [InlineData(false, 90, 1.15)]
    public void A_station_follows_its_partner_and_no_chance_likeness(bool hasTwins, int outage, double mostOfLinear)
    {
        var random = new Random(outage);
        var walks = new double[6];
        float[] Next(int step)
        {
            walks = Array.ConvertAll(walks, place => place + Normal.Sample(random, 0, 1));
            return [.. walks.Select((own, station) => (float)((hasTwins ? walks[station / 2] : own) + Normal.Sample(random, 0, 0.1)))];
        }

        var truth = new SceneSeries(1, 6, [.. Enumerable.Range(0, 1300).Select(Next)]);
        var field = Hide(truth, (step, station) => step > 20 && step / outage % 7 == station + 1);
        var result = GapFiller.Fill([new(field.Observed) { IsGridded = false }], new(), null, Token);

        Assert.InRange(field.GapRms(result) / LinearRms(field), 0, mostOfLinear);

        // The stated error leaves out that of the regression's weights, which is most of a twin's error in a long gap.
        Assert.InRange(Covered(field.Gaps(result)), hasTwins && outage > 4 ? 0.75 : 0.85, 1);
    }

    /// <summary>Synthetic: six noisy stations that drift. All jump on one day, and the last is 100 times as lively.</summary>
    [Theory]
    [InlineData(1, 5)]
    [InlineData(2, 40)]
    [InlineData(3, 120)]
    public void A_jump_and_a_wild_station_spoil_no_other_gap(int seed, int outage)
    {
        var random = new Random(seed);
        float Value(int step, int station) =>
            (float)((station == 5 ? 100 : 1) * ((step >= 290 ? 40 : 0) - (0.004 * station * step) + Normal.Sample(random, 0, 1)));
        var truth = new SceneSeries(
            1, 6, [.. Enumerable.Range(0, 1200).Select(step => Enumerable.Range(0, 6).Select(station => Value(step, station)).ToArray())]);
        var field = Hide(truth, (step, station) => step is > 320 and < 1190 && step / outage % 7 == station);
        var result = GapFiller.Fill([new(field.Observed) { IsGridded = false }], new(), null, Token);
        var gaps = field.Gaps(result);
        int[] stations = [.. field.Observed.Scenes.SelectMany(scene => Enumerable.Range(0, 6).Where(each => float.IsNaN(scene[each])))];

        // The noise alone gives an error of 1, and linear interpolation about 1.3.
        Assert.All(gaps.Zip(stations).GroupBy(gap => gap.Second, gap => gap.First), ofStation =>
        {
            Assert.InRange(KnownField.Rms(ofStation.Select(gap => gap.Error)) / (ofStation.Key == 5 ? 100 : 1), 0, 1.25);
            AssertHonest([.. ofStation]);
        });
    }

    [Fact]
    public void An_update_carries_the_last_scene_into_an_empty_newest_one()
    {
        var sea = Sea(130);
        var model = GapFiller.Fill(new KnownField(sea, sea).Scenes(..100).Observed).Model;
        var recent = Enumerable.Range(110, 20).Select(end => Hide(sea, (scene, _) => scene == end).Scenes((end - 29)..(end + 1))).ToList();

        var misses = recent.Select(field => field.GapRms(GapFiller.Update([new(field.Observed)], model, new(), null, Token)));

        Assert.InRange(KnownField.Rms(misses) / KnownField.Rms(recent.Select(LinearRms)), 0, 1.1);
    }

    [Fact]
    public void Outages_take_the_newest_scene_and_are_drawn_without_a_look_at_the_values()
    {
        using var workers = new Workers(1, Token);
        Holdout Draw(int seaSeed)
        {
            var field = FieldPacker.Pack([new(Sea(60, seed: seaSeed))], normalise: true, workers);
            return new BorrowedOutages(field, [.. Enumerable.Range(0, 60)], seed: 1).Draw(longRun: 0);
        }

        var (one, other) = (Draw(1), Draw(2));

        Assert.True(one.TakesAllOf(59));
        Assert.InRange(one.Scenes.Count(one.TakesAllOf), 3, 9);
        Assert.Equal(one.Scenes.SelectMany(one.PixelsOf), other.Scenes.SelectMany(other.PixelsOf));
    }

    [Fact]
    public void Classic_refuses_a_cycle() => Assert.Throws<InvalidInputException>(
        () => GapFiller.Fill(Sea(5), new() { Method = FillMethod.Classic, Cycle = MeanCycle.Year }));

    /// <summary>Synthetic: a level and twelve waves whose heights wander slowly, a cycle that grows down the rows, and noise.</summary>
    private static SceneSeries Sea(int scenes, double step = 1, double period = 0, int seed = 1, int rows = 20, int columns = 20)
    {
        const double Memory = 0.95;
        var random = new Random(seed);
        double Gauss() => Normal.Sample(random, 0, 1);
        var waves = Enumerable.Range(0, 13).Select(wave => (Down: wave * Gauss() / 30, Across: wave * Gauss() / 30, Phase: wave)).ToArray();
        var heights = Array.ConvertAll(waves, _ => Gauss());
        var values = new float[scenes][];
        for (var scene = 0; scene < scenes; scene++)
        {
            heights = Array.ConvertAll(heights, height => (Memory * height) + (Math.Sqrt(1 - (Memory * Memory)) * Gauss()));
            var season = period > 0 ? 4 * Math.Cos(2 * Math.PI * scene * step / period) : 0;
            double Waves(int row, int column) =>
                waves.Zip(heights, (wave, height) => height * Math.Cos((wave.Down * row) + (wave.Across * column) + wave.Phase)).Sum();
            values[scene] =
            [
                .. Enumerable.Range(0, rows * columns).Select(pixel => Math.DivRem(pixel, columns)).Select(at => (float)(
                    15 + (season * (1 + ((double)at.Quotient / rows))) + (0.2 * Waves(at.Quotient, at.Remainder)) + (0.03 * Gauss()))),
            ];
        }

        return new(rows, columns, values, [.. Enumerable.Range(0, scenes).Select(scene => scene * step)]);
    }

    private static KnownField Hide(SceneSeries truth, Func<int, int, bool> isHidden) =>
        new(truth, KnownField.Map(truth, (scene, pixel, value) => isHidden(scene, pixel) ? float.NaN : value));

    /// <summary>Of each pixel interpolated in time, and held beyond the ends.</summary>
    private static double LinearRms(KnownField field) => KnownField.Rms(Enumerable.Range(0, field.Truth.SeaPixels).SelectMany(pixel =>
    {
        var isSeen = Enumerable.Range(0, field.Truth.Count).ToLookup(scene => float.IsFinite(field.Observed.Scenes[scene][pixel]));
        double[] days = [.. isSeen[true].Select(scene => field.Truth.Days[scene])];
        double[] values = [.. isSeen[true].Select(scene => (double)field.Truth.Scenes[scene][pixel])];
        return isSeen[false].Select(scene => Spacing.Interpolate(days, values, field.Truth.Days[scene]) - field.Truth.Scenes[scene][pixel]);
    }));

    private static double Covered(List<(double Error, double Sigma)> gaps) =>
        gaps.Average(gap => Math.Abs(gap.Error) < 1.96 * gap.Sigma ? 1.0 : 0);

    private static void AssertHonest(List<(double Error, double Sigma)> gaps)
    {
        Assert.InRange(Covered(gaps), 0.85, 1);
        Assert.InRange(KnownField.Rms(gaps.Select(gap => gap.Sigma)) / KnownField.Rms(gaps.Select(gap => gap.Error)), 0.7, 1.5);
    }
}

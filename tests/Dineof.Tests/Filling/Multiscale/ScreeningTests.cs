using Dineof.Filling;
using Dineof.Filling.Context;
using Dineof.Filling.Fitting;
using Dineof.Filling.Multiscale.Screening;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Outliers;
using Dineof.Scenes;

namespace Dineof.Tests.Filling.Multiscale;

public class ScreeningTests
{
    private const int Rows = 60, Columns = 72, Scenes = 30;
    private static readonly KnownField Sea = KnownField.Sea(Rows, Columns, Scenes, seed: 5);
    private static readonly Lazy<double> SoundRms = new(() => Sea.GapRms(GapFiller.Fill(Sea.Observed)));

    /// <summary>The clearest scene that has others on both sides.</summary>
    private static readonly int Clear = Enumerable.Range(4, Scenes - 12).MaxBy(Sea.Observed.ClearFraction);

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public void Leaks_of_either_sign_at_the_edges_of_clouds_are_not_spread(int sign)
    {
        var random = new Random(1);
        bool IsRim(int scene, int pixel) => scene % 3 == 0 && pixel % Columns > 0 && float.IsNaN(Sea.Observed.Scenes[scene][pixel])
            && float.IsFinite(Sea.Observed.Scenes[scene][pixel - 1]);
        var leaky = Sea with
        {
            Observed = KnownField.Map(Sea.Observed, (scene, pixel, value) =>
                IsRim(scene, pixel) ? Sea.Truth.Scenes[scene][pixel] + (sign * (1 + (3 * random.NextSingle()))) : value),
        };

        var believed = GapFiller.Fill(leaky.Observed, new() { Outliers = new() { Action = OutlierAction.Off } });
        Assert.InRange(leaky.GapRms(believed) / SoundRms.Value, 3, 100);
        Assert.InRange(leaky.GapRms(GapFiller.Fill(leaky.Observed)) / SoundRms.Value, 0, 1.3);
    }

    [Theory]
    [InlineData(31234)]
    [InlineData(-1e30f)]
    public void One_wild_value_is_kept_and_flagged_and_spoils_nothing(float wild)
    {
        var place = Array.FindIndex(Sea.Observed.Scenes[Clear], Rows * Columns / 2, float.IsFinite);
        var result = GapFiller.Fill(KnownField.Map(Sea.Observed, (scene, pixel, value) => (scene, pixel) == (Clear, place) ? wild : value));

        var filled = result.Variables[0];
        Assert.Equal((wild, PixelStatus.Outlier), (filled.Read(Clear)[place], filled.ReadStatus(Clear)[place]));
        Assert.Equal(Sea.Truth.Scenes[Clear][place], filled.Read(Clear, FillLayer.Analysis)[place], 0.5);
        Assert.InRange(filled.Read(Clear, FillLayer.Error)[place], 1, 20);
        Assert.InRange(Sea.GapRms(result) / SoundRms.Value, 0.9, 1.1);
    }

    [Fact]
    public void A_wild_value_spoils_no_station_either()
    {
        var field = KnownField.LowRank(2, rows: 1, columns: 12, scenes: 300);
        var place = Array.FindIndex(field.Observed.Scenes[100], float.IsFinite);
        FillResult Fill(SceneSeries series) =>
            GapFiller.Fill([new(series) { IsGridded = false }], new(), null, TestContext.Current.CancellationToken);

        var result = Fill(KnownField.Map(field.Observed, (scene, pixel, value) => (scene, pixel) == (100, place) ? 9e9f : value));

        Assert.Equal(PixelStatus.Outlier, result.Variables[0].ReadStatus(100)[place]);
        Assert.InRange(field.GapRms(result) / field.GapRms(Fill(field.Observed)), 0, 1.5);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(200)]
    public void A_patch_or_a_scene_that_is_gone_by_the_next_is_flagged(int radius) =>
        Assert.InRange(FlaggedShare(radius, age => age == 0 ? 8 : 0), 0.9, 1);

    [Fact]
    public void A_wake_that_lasts_is_not() =>
        Assert.InRange(FlaggedShare(radius: 12, age => age >= 0 ? 3 * Math.Exp(-age / 7.0) : 0, isSmooth: true), 0, 0.05);

    [Fact]
    public void A_threshold_that_flags_nearly_all_still_leaves_a_good_fill()
    {
        var result = GapFiller.Fill(Sea.Observed, new() { Outliers = new() { Threshold = 0.01 } });

        Assert.InRange((double)result.Variables[0].Summary.Outliers / result.Variables[0].Summary.Observed, 0.9, 1);
        Assert.InRange(Sea.GapRms(result) / SoundRms.Value, 0, 1.5);
    }

    [Fact]
    public void Scenes_that_a_stalled_feed_repeats_are_kept_and_fool_no_error()
    {
        SceneSeries Twice(SceneSeries series) => new(Rows, Columns, [.. series.Scenes.SelectMany(scene => new[] { scene, scene })]);
        var stalled = new KnownField(Twice(Sea.Truth), Twice(Sea.Observed));

        var result = GapFiller.Fill(stalled.Observed);

        Assert.Contains(result.Warnings, warning => warning.Contains("only repeat the one before", StringComparison.Ordinal));
        Assert.InRange(stalled.Gaps(result).Average(gap => Math.Abs(gap.Error) < 1.96 * gap.Sigma ? 1.0 : 0), 0.88, 1);
        var kept = result.Variables[0].Read((2 * Clear) + 1).Zip(Sea.Observed.Scenes[Clear]).Where(pair => float.IsFinite(pair.Second));
        Assert.All(kept, pair => Assert.Equal(pair.Second, pair.First));
    }

    [Fact]
    public void What_the_user_withholds_has_no_say_on_the_other_observations()
    {
        int[] pixels = [.. Enumerable.Range(0, 1500).Where(pixel => float.IsFinite(Sea.Observed.Scenes[Clear][pixel]))];
        float[] ScoresOfOthers(float offset)
        {
            var series = KnownField.Map(Sea.Observed, (scene, pixel, value) => scene == Clear && pixel < 1500 ? value + offset : value);
            var withheld = new PixelSet(series.Scenes.Select((_, scene) => scene == Clear ? pixels : []));
            var (field, screened) = Screen(new(series) { Withheld = withheld });
            var scores = new float[Segments.Longest];
            screened.Scores.Read(Clear + 1, field.Parts[0].Segments[0], scores);
            return scores;
        }

        Assert.Equal(ScoresOfOthers(0), ScoresOfOthers(-0.2f));
    }

    [Fact]
    public void A_noisy_observation_is_drawn_to_its_neighbours_where_its_error_is_stated()
    {
        var random = new Random(2);
        static bool IsNoisy(int pixel) => pixel % 5 == 0;
        var series = KnownField.Map(Sea.Observed, (_, pixel, value) => IsNoisy(pixel) ? value + random.NextSingle() - 0.5f : value);
        float[] stated = [.. Enumerable.Range(0, Rows * Columns).Select(pixel => IsNoisy(pixel) ? 0.3f : 0.05f)];

        var (field, screened) = Screen(new(series) { StatedErrors = [.. Enumerable.Repeat(stated, Scenes)] });

        float[] weighted = [.. field.Values[Clear]];
        screened.Weighted[Clear].CopyTo(weighted, only: field.Observed[Clear]);
        var pixels = field.Observed[Clear].Numbers().ToLookup(pixel => IsNoisy(field.Parts[0].Pixels[pixel]));
        double Rms(float[] values) =>
            KnownField.Rms(pixels[true].Select(pixel => (double)values[pixel] - Sea.Truth.Scenes[Clear][field.Parts[0].Pixels[pixel]]));
        Assert.InRange(Rms(weighted) / Rms(field.Values[Clear]), 0, 0.7);
        Assert.All(pixels[false], pixel => Assert.Equal(field.Values[Clear][pixel], weighted[pixel]));
    }

    /// <summary>In the data's own units, so that no value changes another through the mean.</summary>
    private static (PackedField Field, Screened Screened) Screen(FillVariable variable)
    {
        using var workers = new Workers(2, TestContext.Current.CancellationToken);
        var field = FieldPacker.Pack([variable], [(0, 1)], workers);
        return (field, Screener.Run(new(new FillContext(field, new(), workers, null))));
    }

    /// <summary>Cools a disc by so much at each age, and returns the share of its cooled observations that are flagged.</summary>
    private static double FlaggedShare(int radius, Func<int, double> cooling, bool isSmooth = false)
    {
        double Cooling(int scene, int pixel)
        {
            var distance = double.Hypot((pixel / Columns) - 20, (pixel % Columns) - 40) / radius;
            return cooling(scene - Clear) * (isSmooth ? Math.Exp(-distance * distance) : distance < 1 ? 1 : 0);
        }

        var series = KnownField.Map(Sea.Observed, (scene, pixel, value) => value - (float)Cooling(scene, pixel));
        var filled = GapFiller.Fill(series).Variables[0];
        return Enumerable.Range(0, Scenes)
            .SelectMany(scene => filled.ReadStatus(scene)
                .Where((_, at) => Cooling(scene, at) > 1 && float.IsFinite(series.Scenes[scene][at])))
            .Average(status => status.HasFlag(PixelStatus.Outlier) ? 1.0 : 0);
    }
}

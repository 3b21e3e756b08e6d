using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using Dineof.Filling;
using Dineof.Reports.Fill;
using Dineof.Reports.Tests.Support;
using Dineof.Scenes;

namespace Dineof.Reports.Tests.Fill;

public sealed partial class FillReportTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(5, false)]
    [InlineData(1, true)]
    [InlineData(5, true)]
    public void Incompressible_maps_long_series_and_endless_text_stay_under_15_MB(int variables, bool hasAnalysis)
    {
        const int Side = 460, Scenes = 20_000;
        var (field, random) = (MadeUpField.Noise(Side, Side, Scenes), new Random(1));
        float[] noise = [.. Enumerable.Range(0, Side * Side).Select(_ => random.NextSingle() - 0.5f)];
        double[] amplitudes = [.. noise.Take(Scenes).Select(value => (double)value)];
        var spatial = new SpatialModes(Side, Side, Transform.None, noise, 1, [.. Enumerable.Repeat(noise, 6)]);
        string[] text = [.. Enumerable.Repeat(new string('"', 100_000), 1000)];
        var run = new RunInfo("1", DateTime.UnixEpoch, text) { Warnings = text, Facts = [.. text.Zip(text)] };
        var html = Samples.Html(new FillReportInput(
            run, "classic", Samples.Times(Scenes), [.. Enumerable.Repeat(field.AsVariable() with { HasAnalysis = hasAnalysis }, variables)])
        {
            Modes = new(
                [.. Enumerable.Repeat(spatial, variables)],
                Samples.Steps(6, 6, -1),
                [.. Enumerable.Repeat(amplitudes, 6)],
                Samples.Steps(6, 0.1, 0),
                Scenes),
        });

        Assert.InRange(Encoding.UTF8.GetByteCount(html), 8_000_000, 15_000_000);
        Assert.Contains("of the 20,000 scenes", html);
    }

    [Fact]
    public void A_large_grid_is_read_in_bands_and_every_band_lands_in_its_place()
    {
        var field = new MadeUpField(1500, 2000, 1, (_, pixel) => pixel / 2000, (_, _) => 0);
        var layout = Reports.Maps.MapLayout.Of(Samples.Grid(1500, 2000), 10_000);
        var raster = SceneRaster.Read(field.AsVariable(), 0, layout, new(field.AsVariable(), layout));

        Assert.InRange(field.LargestRead, 1, 1 << 20);
        Assert.Equal(raster.Values.Order(), raster.Values);
        Assert.Equal(layout.Height, raster.Values.Distinct().Count());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Wild_outliers_stretch_no_colour_scale_and_no_axis(bool hasAnalysis)
    {
        static float Sea(int scene, int pixel) => 20 + scene + (pixel % 5);
        static bool IsWild(int scene, int pixel) => scene == 1 && pixel < 20;
        var field = new MadeUpField(
            5,
            5,
            4,
            (scene, pixel) => IsWild(scene, pixel) ? 31234 : Sea(scene, pixel),
            (scene, pixel) => IsWild(scene, pixel) ? PixelStatus.Outlier : 0)
        {
            Analysis = Sea,
        };
        var variable = field.AsVariable() with { HasAnalysis = hasAnalysis };
        var layout = Reports.Maps.MapLayout.Of(Samples.Grid(5, 5), 10_000);

        var raster = SceneRaster.Read(variable, 1, layout, new(variable, layout));
        using var workers = new Kernels.Workers(1);
        var chart = new SeriesInTime(variable, new(Samples.Times(4))).Pixel("sst", workers).Single().Svg;

        Assert.Equal(new(21, 25), raster.ValueRange);
        Assert.InRange(raster.ErrorRange.High, 25, 28);
        Assert.Contains(">outlier<", chart);
        Assert.Equal(hasAnalysis, chart.Contains(">analysis<"));
        Assert.DoesNotMatch(@">\d\d,?000<", chart);
    }

    [Fact]
    public void The_page_does_not_depend_on_the_number_of_threads() =>
        Assert.Equal(Samples.Html(Samples.Fill(), threads: 1), Samples.Html(Samples.Fill(), threads: 3));

    [Fact]
    public void A_daily_report_opens_at_the_newest_scene() =>
        Assert.Contains("Observed, 2024-03-24", Samples.Html(Samples.Fill() with { OpenAtLatest = true }));

    [Fact]
    public void Reconstructed_values_are_not_called_observed() =>
        Assert.Contains("Clear pixels, filtered", Samples.Html(Samples.Fill() with { ObservedAreReconstructed = true }));

    [Fact]
    public void Logarithms_are_labelled_with_their_values_and_their_errors_with_log10()
    {
        var field = new MadeUpField(10, 10, 2, (_, pixel) => MathF.Pow(10, (pixel / 25f) - 2), (_, _) => 0);
        var html = Samples.Html(
            new FillReportInput(Samples.Run(), "classic", new DateTime?[2], [field.AsVariable(transform: Transform.Log)]));

        Assert.All([">- 0.1<", ">- 10<", ">log10<", "Observed, Scene 1"], expected => Assert.Contains(expected, html));
    }

    [Fact]
    public void An_error_in_log10_is_also_given_as_a_percentage()
    {
        var (input, main) = (Samples.Fill(), Samples.Fill().Variables[0]);
        var logarithmic = main with { Transform = Transform.Log, Summary = main.Summary with { GapError = 0.1 } };

        Assert.Contains("0.100 is about 25.9%", Samples.Html(input with { Variables = [logarithmic] }));
        Assert.DoesNotContain("logarithms", Samples.Html(input));
    }

    [Theory]
    [InlineData("multiscale", true)]
    [InlineData("classic", false)]
    public void The_curve_says_why_it_misses_the_headline_error_where_a_blend_follows_it(string method, bool says) =>
        Assert.Equal(says, Samples.Html(Samples.Fill() with { Method = method }).Contains("measured after that step"));

    [Fact]
    public void Stations_get_a_series_each()
    {
        var field = new MadeUpField(1, 2, 50, (scene, station) => scene + station, (scene, _) => scene % 7 == 3 ? PixelStatus.Filled : 0);
        var html = Samples.Html(
            new FillReportInput(Samples.Run(), "classic", Samples.Times(50), [field.AsVariable(new StationDomain(["Pier", "Reef"]))]));

        Assert.All([">Pier<", ">Reef<", ">filled<"], expected => Assert.Contains(expected, html));
    }

    [Fact]
    public void Any_shape_and_any_values_give_a_page_without_NaN() =>
        Gen.Select(
            Gen.Int[1, 5],
            Gen.Int[1, 5],
            Gen.Int[1, 4],
            Gen.OneOf(0, 1e-30f, 1, 3e37f, float.NaN),
            Gen.OneOf(0f, 273, -1e9f),
            Gen.Enum<Transform>())
            .ForAll(
                (rows, columns, scenes, slope, level, transform) =>
                {
                    var field = new MadeUpField(rows, columns, scenes, (_, pixel) => level + (slope * (pixel % 3)), (_, _) => 0);
                    var html = Samples.Html(
                        new FillReportInput(Samples.Run(), "classic", Samples.Times(scenes), [field.AsVariable(null, transform)]), 1);
                    Assert.DoesNotMatch(NotANumber(), html);
                },
                iter: 60);

    [Fact]
    public void Any_beginning_of_the_chosen_scenes_is_spread_over_the_series()
    {
        Assert.Equal(Enumerable.Range(0, 215), SceneChoice.InOrderOfNeed(215, 31_104, 17, latestFirst: false).Order());
        var first = SceneChoice.InOrderOfNeed(1000, 1_000_000, 17, latestFirst: false).Take(10).Order().ToList();
        Assert.Equal([0, 17, 999], [first[0], first[1], first[^1]]);
        Assert.All(first.Zip(first.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 1, 125));
        Assert.Equal(Enumerable.Range(170, 10), SceneChoice.InOrderOfNeed(180, 1_000_000, 179, latestFirst: true).Take(10).Order());
    }

    [GeneratedRegex(@"[ "",>(-](NaN|Infinity)[ "",<)%]")]
    private static partial Regex NotANumber();
}

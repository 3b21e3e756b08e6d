using CsCheck;
using Dineof.Scenes;
using Dineof.Synthetic;
using Dineof.Validation;

namespace Dineof.Tests.Validation;

public sealed class VirtualCloudsTests
{
    private static readonly SceneSeries Series = new SyntheticSea(48, 64, 60).Series();

    [Fact]
    public void The_cleanest_scenes_reach_the_cover_under_clouds_that_hang_together() =>
        Gen.Select(Gen.Int, Gen.Int[55, 90], Gen.Int[1, 8]).ForAll(
            (seed, percent, scenes) =>
            {
                var hidden = Clouds(Series, new() { Cover = percent / 100.0, Scenes = scenes }).Lay(seed);
                var visible = Series.Without(hidden);
                Assert.Equal(Enumerable.Range(0, Series.Count).OrderByDescending(Series.ClearFraction).Take(scenes).Order(), hidden.Scenes);
                foreach (var scene in hidden.Scenes)
                {
                    Assert.Equal(percent / 100.0, 1 - visible.ClearFraction(scene), 0.001);
                    Assert.All(hidden[scene], pixel => Assert.True(Series.IsClear(scene, pixel)));

                    // Pixels scattered at these covers would have a clear neighbour to the left at least a tenth of the time.
                    Assert.InRange(
                        hidden[scene].Count(pixel => pixel > 0 && visible.IsClear(scene, pixel - 1)),
                        0,
                        0.8 * (100 - percent) / 100 * hidden[scene].Length);
                }
            },
            iter: 20);

    [Fact]
    public void By_default_half_of_what_is_clear_is_hidden_in_a_seventh_of_the_scenes()
    {
        var hidden = Clouds(Series, new()).Lay(1);

        Assert.Equal(9, hidden.Scenes.Count);
        Assert.All(
            hidden.Scenes, scene => Assert.Equal(Series.ClearFraction(scene) / 2, Series.Without(hidden).ClearFraction(scene), 0.001));
    }

    [Fact]
    public void The_Adriatic_preset_takes_20_scenes_to_58_percent()
    {
        var options = ValidationOptions.Adriatic with { Repeats = 1, Methods = [ValidationMethod.PixelMean] };
        var result = new Validator([new(Series)], options).Run(null, TestContext.Current.CancellationToken);

        Assert.Equal(20, result.Scenes.Count);
        Assert.Equal(0.58, result.CoverAfter, 0.001);
    }

    [Fact]
    public void Too_few_clean_scenes_are_reported() => Assert.Contains("not 500", Clouds(Series, new() { Scenes = 500 }).Warning);

    [Fact]
    public void A_cover_below_that_of_every_scene_is_refused() =>
        Assert.Contains("the cleanest has 50%", Assert.Throws<InvalidInputException>(
            () => Clouds(new(1, 2, [[1, float.NaN], [float.NaN, 1]]), new() { Cover = 0.3 })).Message);

    [Fact]
    public void A_series_without_clouds_is_refused() =>
        Assert.Contains(
            "no clouds", Assert.Throws<InvalidInputException>(() => Clouds(new SyntheticSea(8, 8, 6).TruthSeries(), new()).Lay(1)).Message);

    [Theory]
    [InlineData(1f, "1")]
    [InlineData(1.42f, "1")]
    [InlineData(2.83f, "3-4")]
    [InlineData(8f, "5-8")]
    [InlineData(float.PositiveInfinity, "65+")]
    public void Distances_are_classed_to_the_nearest_pixel(float depth, string name) =>
        Assert.Equal(name, CloudDepth.Classes[CloudDepth.ClassOf(depth)]);

    private static VirtualClouds Clouds(SceneSeries series, ValidationOptions options) =>
        new(series, [.. Enumerable.Range(0, series.Count).Select(scene => 1 - series.ClearFraction(scene))], options);
}

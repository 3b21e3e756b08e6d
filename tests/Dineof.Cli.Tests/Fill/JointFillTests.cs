using CsCheck;
using Dineof.Cli.Tests.Support;
using Dineof.Synthetic;
using Dineof.Workflows.Observations;

namespace Dineof.Cli.Tests.Fill;

public sealed class JointFillTests : IDisposable
{
    private readonly FillFolder _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public void A_further_variable_has_its_own_grid_transform_and_mask_and_takes_the_main_times()
    {
        var sea = new SyntheticSea(12, 15, 14, seed: 4);
        double[] noons = [.. Enumerable.Range(2, 14).Select(day => day + 0.5)];
        var other = TestScenes.Cube(_work["chl.nc"], new(12, 15, sea.Series().Scenes, noons), "chl", "mg m-3");
        bool[] half = [.. sea.Sea.Select((isSea, pixel) => isSea && pixel >= 90)];

        var output = _work.Fill("--with", other, "--with-transform", "log", "--with-mask", TestScenes.Mask(_work["half.nc"], 12, 15, half));

        var figures = output.Summary["variables"];
        Assert.Equal(("none", "log10"), ((string)figures[0]["transform"], (string)figures[1]["error_units"]));
        Assert.Equal(16 * half.Count(isSea => isSea), output.Read("chl").Count(float.IsFinite));
        var observed =
            sea.Observed(3).Zip(output.Read("chl").Skip(5 * 180), half).Where(pixel => pixel.Third && float.IsFinite(pixel.First)).ToList();
        Assert.NotEmpty(observed);
        Assert.All(observed, pixel => Assert.Equal(pixel.First, pixel.Second));
        Assert.Contains("chl.nc has no scene near", output.Summary["warnings"].ToJsonString());
    }

    [Fact]
    public void Another_period_or_a_stray_transform_is_refused()
    {
        var later = TestScenes.Cube(_work["later.nc"], new(24, 30, _work.Series.Scenes, [.. _work.Series.Days.Select(day => day + 100)]));

        Assert.Contains("later.nc: its scenes (2024-04-10 to 2024-04-25) match none", _work.Refuse(_work.Input, "--with", later));
        Assert.Contains("--with-transform", _work.Refuse(_work.Input, "--with-transform", "log"));
    }

    [Fact]
    public void A_weekly_field_serves_its_week_and_midnight_goes_with_its_own_noon()
    {
        Assert.Equal([[0], [0], [1], [1], []], FurtherTimes.Nearest([0, 3, 4, 10, 11], [0, 7]));
        Assert.Equal([[1], [2]], FurtherTimes.Nearest([1, 2], [0.5, 1.5, 2.5]));
    }

    [Fact]
    public void A_match_is_always_a_nearest_scene()
    {
        var days = Gen.Int[0, 400].Array[1, 20].Select(hours => hours.Distinct().Order().Select(hour => hour / 24.0).ToArray());

        Gen.Select(days, days).ForAll(
            (wanted, offered) => wanted.Zip(FurtherTimes.Nearest(wanted, offered)).All(pair => pair.Second is [var match]
                ? Math.Abs(offered[match] - pair.First) <= offered.Min(day => Math.Abs(day - pair.First)) + 1e-6
                : !offered.Contains(pair.First)));
    }
}

using CsCheck;
using Dineof.Scenes;
using Dineof.Validation;

namespace Dineof.Tests.Validation;

public class GapsInTimeTests
{
    private static readonly ValidationOptions Simple =
        new() { Repeats = 1, Methods = [ValidationMethod.PixelMean, ValidationMethod.Linear, ValidationMethod.MeanCycle] };

    [Fact]
    public void Runs_have_the_length_asked_for_and_a_kept_scene_on_either_side() =>
        Gen.Select(Gen.Int[1, 9], Gen.Int[11, 90], Gen.Int).ForAll(
            (length, scenes, seed) =>
            {
                var options = Simple with { Gaps = ValidationGaps.Scenes, GapLength = length };

                var hidden = LostScenes.Lay(Series(scenes, 1, day => day), new double[scenes], options, seed);

                var marks = string.Concat(Enumerable.Range(0, scenes).Select(scene => hidden[scene].Length == 2 ? 'x' : '.'));
                Assert.Matches($"^(\\.+x{{{length}}})+\\.+$", marks);
            },
            iter: 100);

    [Fact]
    public void By_default_runs_of_several_lengths_are_scored_apart_and_a_trend_is_interpolated_exactly()
    {
        var linear = Run(Series(100, 1, day => day), Simple with { Gaps = ValidationGaps.Scenes }).Methods[1];

        Assert.Equal([2L, 4, 8, 16, 0, 0, 0, 0], linear.ByGapLength.Select(scores => scores.Count));
        Assert.Equal(0, linear.Overall.Rms, 1e-4);
    }

    [Fact]
    public void The_newest_scenes_are_scored_by_the_age_of_the_last_observation()
    {
        var result = Run(Series(20, 1, day => day), Simple with { Gaps = ValidationGaps.Newest });

        Assert.Equal([17, 18, 19], result.Scenes.Select(scene => scene.Scene));
        Assert.Equal([-1.0, -2, -3], result.Methods[1].ByGapLength.Take(3).Select(scores => scores.Bias));
    }

    [Fact]
    public void Interpolation_follows_the_true_times()
    {
        var series = new SceneSeries(1, 1, [[0], [float.NaN], [10]], days: [0, 1, 10]);

        Assert.Equal(1, new LinearInterpolation(series).Estimate(1, [0]).Values[0], 1e-6);
    }

    [Theory]
    [InlineData(1, 1.0 / 24)]
    [InlineData(365.2425, 8)]
    public void The_mean_cycle_bridges_a_lost_part_of_a_day_or_a_year(double period, double step)
    {
        var series = Series(200, step, day => 20 + Math.Sin((2 * Math.PI * day / period) + 1));

        var methods = Run(series, Simple with { Gaps = ValidationGaps.Scenes, GapLength = 16 }).Methods;

        Assert.InRange(methods[2].Overall.Rms, 0, 0.02);
        Assert.True(methods[0].Overall.Rms > 0.2);
    }

    [Fact]
    public void A_gap_that_leaves_too_little_is_refused()
    {
        var options = Simple with { Gaps = ValidationGaps.Newest, GapLength = 9 };

        var refusal = Assert.Throws<InvalidInputException>(() => Run(Series(10, 1, day => day), options));

        Assert.Contains("too few to hide 9", refusal.Message, StringComparison.Ordinal);
    }

    private static ValidationResult Run(SceneSeries series, ValidationOptions options) => new Validator([new(series)], options).Run();

    private static SceneSeries Series(int scenes, double step, Func<double, double> value)
    {
        double[] days = [.. Enumerable.Range(0, scenes).Select(scene => scene * step)];
        return new(1, 2, [.. days.Select(day => new[] { (float)value(day), (float)value(day) + 1 })], days);
    }
}

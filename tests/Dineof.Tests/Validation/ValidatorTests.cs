using Dineof.Filling;
using Dineof.Scenes;
using Dineof.Synthetic;
using Dineof.Validation;

namespace Dineof.Tests.Validation;

public sealed class ValidatorTests
{
    private static readonly SyntheticSea Sea = new(36, 48, 20);
    private static readonly SceneSeries Series = Sea.Series();
    private static readonly ValidationOptions Quick = new() { Repeats = 1, Fill = new() { MaxModes = 3 } };
    private static readonly ValidationOptions MeanOnly = Quick with { Methods = [ValidationMethod.PixelMean] };

    [Fact]
    public void Changing_the_hidden_values_changes_no_estimate_error_or_model()
    {
        var before = Run(Series, Quick);
        var hidden = before.Repeats[0].Hidden;
        var after = Run(Changed((scene, pixel, value) => hidden[scene].Contains(pixel) ? value + 50 : value), Quick);

        Assert.Equal(Enum.GetValues<ValidationMethod>(), after.Methods.Select(method => method.Method));
        foreach (var (one, other) in before.Methods.Zip(after.Methods))
        {
            Assert.Equal(one.Sample.Select(pair => pair.Estimate), other.Sample.Select(pair => pair.Estimate));
            Assert.Equal((one.Overall.StatedError, one.ByRepeat[0].Modes), (other.Overall.StatedError, other.ByRepeat[0].Modes));
            Assert.Equal(one.Overall.Bias - 50, other.Overall.Bias, 1e-3);
        }
    }

    [Fact]
    public void The_parts_add_up_and_repeats_have_other_clouds()
    {
        var result = Run(Series, MeanOnly with { Repeats = 3 });
        var scores = result.Methods[0];

        Assert.Equal([1, 2, 3], result.Repeats.Select(repeat => repeat.Seed));
        Assert.Distinct(scores.ByRepeat.Select(repeat => repeat.Scores.Rms));
        Assert.Equal(result.Repeats.Sum(repeat => repeat.Hidden.Count), scores.Overall.Count);
        Assert.All([scores.ByScene, scores.ByDepth], parts => Assert.Equal(
            scores.Overall.Rms, Math.Sqrt(
                parts.Where(part => part.Count > 0).Sum(part => part.Count * part.Rms * part.Rms) / scores.Overall.Count), 1e-9));
    }

    [Fact]
    public void The_search_that_repeats_share_sees_what_none_of_them_hides()
    {
        var options = Quick with { Repeats = 2, Scenes = 2, Methods = [ValidationMethod.Multiscale] };
        var heard = new ProgressLog();
        var before = new Validator([new(Series)], options).Run(heard, TestContext.Current.CancellationToken);

        Assert.Contains(heard.Reports, report => report.Stage == "choosing the settings");
        foreach (var (repeat, (_, hidden)) in before.Repeats.Index())
        {
            var after = Run(Changed((scene, pixel, value) => hidden[scene].Contains(pixel) ? value + 50 : value), options);

            var (one, other) = (before.Methods[0].ByRepeat[repeat].Scores, after.Methods[0].ByRepeat[repeat].Scores);
            Assert.Equal(one.StatedError, other.StatedError);
            Assert.Equal(one.Bias - 50, other.Bias, 1e-4);
        }
    }

    [Fact]
    public void A_repeat_with_its_own_search_is_reproduced_from_its_mask_and_seed_on_any_number_of_threads()
    {
        var result = Run(Series, Quick with { Repeats = 2, Scenes = 10 });
        var again = Run(Series, Quick with { Withhold = result.Repeats[1].Hidden, Fill = Quick.Fill with { Seed = 2, Threads = 3 } });

        Assert.Equal(result.Methods.Select(method => method.ByRepeat[1].Scores.Rms), again.Methods.Select(method => method.Overall.Rms));
    }

    [Fact]
    public void The_pixel_mean_is_scored_as_by_hand_in_log_units()
    {
        // The hidden 1000 is compared with the mean of the logarithms of 1 and 100; the hidden 0 has no logarithm and is not scored.
        var series = new SceneSeries(1, 3, [[1, 5, 5], [100, 5, 5], [1000, 0, 5]]);
        var options = MeanOnly with { Withhold = new([[], [], [0, 1]]) };
        var scores = new Validator([new(series) { Transform = Transform.Log }], options)
            .Run(null, TestContext.Current.CancellationToken).Methods[0];

        Assert.Equal((1, -2, 2), (scores.Overall.Count, Math.Round(scores.Overall.Bias, 5), Math.Round(scores.Overall.Mae, 5)));
        Assert.Equal(Math.Sqrt(2 * 1.5), scores.Overall.StatedError, 1e-5);
        Assert.Equal(1, scores.ByDepth[CloudDepth.ClassOf(2)].Count);
    }

    [Fact]
    public void Scenes_over_the_greatest_cover_reach_no_method()
    {
        var options = MeanOnly with { MaxCover = 0.5 };
        var leftOut = new Validator([new(Series)], options).LeftOut;
        var result = Run(Changed((scene, _, value) => leftOut.Contains(scene) ? value + 50 : value), options);

        Assert.NotEmpty(leftOut);
        Assert.Equal(Run(Series, options).Methods[0].Overall.Rms, result.Methods[0].Overall.Rms);
        Assert.Contains(result.Warnings, warning => warning.Contains("left out"));
    }

    [Theory]
    [InlineData(0, "no observation")]
    [InlineData(36 * 48, "every observation")]
    public void A_mask_that_hides_nothing_or_everything_is_refused(int pixels, string message)
    {
        var mask = new PixelSet(Enumerable.Repeat(Enumerable.Range(0, pixels).ToArray(), Series.Count));

        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Run(Series, MeanOnly with { Withhold = mask })).Message);
    }

    [Fact]
    public void Match_ups_fall_into_the_three_groups()
    {
        var truth = Sea.TruthSeries();
        var places = Enumerable.Range(0, Sea.Sea.Length).Where(pixel => Sea.Sea[pixel] && pixel % 37 == 0).ToList();
        var matchUps = places.SelectMany(
            pixel => Enumerable.Range(0, Sea.Count).Select(scene => new MatchUp(scene, pixel, truth[scene][pixel] - 1, 0))).ToList();
        var result = new Validator([new FillVariable(Series)], Quick).Compare(matchUps, null, TestContext.Current.CancellationToken);
        var (clear, classic) = (matchUps.Count(each => float.IsFinite(Series[each.Scene][each.Pixel])), result.Methods[1]);

        Assert.Equal((clear, clear, matchUps.Count - clear), (result.ClearBefore.Count, classic.ClearAfter.Count, classic.Cloudy.Count));
        Assert.Equal(1, result.ClearBefore.Bias, 0.03);
        Assert.Equal(1, classic.Cloudy.Bias, 0.3);
        Assert.NotEqual(result.ClearBefore.Rms, classic.ClearAfter.Rms);
    }

    [Fact]
    public void Match_ups_under_cloud_are_with_the_fill_that_a_user_gets_and_all_are_with_its_analysis()
    {
        var filled = GapFiller.Fill(Series, Quick.Fill).Variables[0];
        var matchUps = Enumerable.Range(0, Sea.Sea.Length).Where(pixel => Sea.Sea[pixel])
            .Select(pixel => new MatchUp(pixel % Sea.Count, pixel, Sea.Truth(pixel % Sea.Count)[pixel], 0)).Take(300);

        var result = new Validator([new FillVariable(Series)], Quick with { Methods = [ValidationMethod.Multiscale] })
            .Compare(matchUps, null, TestContext.Current.CancellationToken);

        float[] At(FillLayer layer) => [.. result.MatchUps.Select(matchUp => filled.Read(matchUp.Scene, layer)[matchUp.Pixel])];
        var (fill, analysis, errors) = (At(FillLayer.Value), At(FillLayer.Analysis), At(FillLayer.AnalysisError));
        var cloudy = Enumerable.Range(0, 300).Where(index => float.IsNaN(result.Satellite[index])).ToList();
        Assert.Equal(cloudy.Select(index => fill[index]), cloudy.Select(index => result.Methods[0].Estimates[index]));
        Assert.Equal(analysis, result.Analysis.Values);
        Assert.Equal((cloudy.Count, 300 - cloudy.Count), (result.Analysis.Cloudy.Count, result.Analysis.Clear.Count));
        Assert.Equal(Math.Sqrt(cloudy.Average(index => errors[index] * errors[index])), result.Analysis.Cloudy.StatedError, 1e-5);
    }

    [Theory]
    [InlineData(-1, Transform.None)]
    [InlineData(1, Transform.Log)]
    public void Leaks_have_the_sign_of_cloud_and_lie_on_half_the_rim_and_in_a_few_specks(int sign, Transform transform)
    {
        var hidden = Run(Series, MeanOnly with { Scenes = 10 }).Repeats[0].Hidden;
        var visible = Series.Without(hidden);

        var leaks = new LeakyClouds(Series.InUnitsOf(transform), transform, hidden, sign, seed: 1);

        var leaky = leaks.AddedTo(visible);
        var under = hidden.Scenes.SelectMany(scene => CloudDepth.Map(visible, scene) is var depths
            ? hidden[scene].Select(pixel => (IsRim: depths[pixel] < 1.5, Added: leaky[scene][pixel] - Series[scene][pixel]))
            : []).ToLookup(pixel => pixel.IsRim, pixel => pixel.Added);
        Assert.Equal(0.5, under[true].Average(added => float.IsNaN(added) ? 0 : 1), 0.1);
        Assert.InRange(under[false].Average(added => float.IsNaN(added) ? 0 : 1), 0.002, 0.03);
        Assert.All(under.SelectMany(added => added).Where(float.IsFinite), added => Assert.Equal(sign, Math.Sign(added)));
        Assert.Equal(hidden.Count, leaks.Leaked.Count + leaks.StillHidden.Count);
        Assert.Equal(visible.Scenes, leaky.Without(leaks.Leaked).Scenes);
    }

    [Fact]
    public void Under_leaks_the_values_that_are_scored_still_reach_no_method()
    {
        var options = Quick with { Methods = [ValidationMethod.Multiscale, ValidationMethod.PixelMean], LeakSign = -1 };
        var before = Run(Series, options);
        var scored = new LeakyClouds(Series, Transform.None, before.Repeats[0].Hidden, -1, seed: 1).StillHidden;

        var after = Run(Changed((scene, pixel, value) => scored[scene].Contains(pixel) ? value + 50 : value), options);

        Assert.All(before.Methods.Zip(after.Methods), pair =>
        {
            Assert.Equal(pair.First.Sample.Select(each => each.Estimate), pair.Second.Sample.Select(each => each.Estimate));
            Assert.Equal((scored.Count, scored.Count), (pair.First.Overall.Count, pair.First.Leaks.WithoutLeaks.Count));
            Assert.NotEqual(pair.First.Overall.Rms, pair.First.Leaks.WithoutLeaks.Rms);
        });
    }

    [Fact]
    public void The_share_of_leaks_that_is_flagged_is_that_of_a_fill_of_the_leaky_series()
    {
        var result = Run(Series, Quick with { Methods = [ValidationMethod.Multiscale], LeakSign = -1, Scenes = 10 });

        var hidden = result.Repeats[0].Hidden;
        var leaks = new LeakyClouds(Series, Transform.None, hidden, -1, seed: 1);
        var filled = GapFiller.Fill(leaks.AddedTo(Series.Without(hidden)), Quick.Fill).Variables[0];
        var status = hidden.Scenes.SelectMany(scene => leaks.Leaked[scene].Select(pixel => filled.ReadStatus(scene)[pixel]));
        Assert.Equal(status.Average(each => each.HasFlag(PixelStatus.Outlier) ? 1 : 0), result.Methods[0].Leaks.FlaggedShare, 1e-9);
        Assert.True(result.Methods[0].Leaks.FlaggedShare > 0);
    }

    private static ValidationResult Run(SceneSeries series, ValidationOptions options) =>
        new Validator([new(series)], options).Run(null, TestContext.Current.CancellationToken);

    private static SceneSeries Changed(Func<int, int, float, float> change) => new(
        Series.Rows, Series.Columns, [.. Series.Scenes.Select((values, scene) =>
            values.Select((value, pixel) => change(scene, pixel, value)).ToArray())], sea: Sea.Sea);
}

using Dineof.Filling;
using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Multiscale.Search;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Tests.Filling.Multiscale;

/// <summary>The search is run on an iteration whose errors are scripted, so that each of its decisions has one right answer.</summary>
public sealed class LadderTests : IDisposable
{
    private readonly Workers _workers = new(1);
    private readonly PackedField _field;
    private readonly Holdout _small;
    private readonly Holdout _large;

    public LadderTests()
    {
        _field = FieldPacker.Pack([new(KnownField.LowRank(2, rows: 10, columns: 10, scenes: 90).Truth)], normalise: true, _workers);
        _small = Withhold(scene: 0, [1]);
        _large = Withhold(scene: 1, [1, 2, 3]);
    }

    public void Dispose() => _workers.Dispose();

    [Theory]
    [InlineData(1, 1)]
    [InlineData(4, 1, 2, 3, 4)]
    [InlineData(30, 1, 2, 3, 5, 8, 12, 18, 27, 30)]
    public void The_rungs_grow_by_half_and_end_on_the_limit(int most, params int[] expected) =>
        Assert.Equal(expected, ModeLadder.Rungs(most));

    [Fact]
    public void A_large_series_rungs_double() => Assert.Equal([1, 2, 4, 8, 16, 30], ModeLadder.Rungs(30, doubles: true));

    [Fact]
    public void The_climb_ends_three_rungs_above_the_best_and_the_ladder_ends_on_the_best()
    {
        var (ladder, curve) = Search(new(), (_, modes, _) => 1 + Math.Abs(modes - 8), _small);
        Assert.Equal([1, 2, 3, 5, 8, 12, 18, 27], curve.Select(point => point.Modes));
        Assert.Equal([1, 1, 2, 2, 3, 3, 5, 5, 8, 8], ladder.Rounds);
    }

    [Fact]
    public void The_climb_goes_on_past_first_modes_that_gain_nothing() =>
        Assert.Equal(45, Search(new(), (_, modes, _) => modes < 12 ? 1 + (0.001 * modes) : 1.0 / modes, _small).Ladder.Modes);

    [Fact]
    public void More_modes_must_gain_a_fifth_of_a_percent() =>
        Assert.Equal(2, Search(new(), (_, modes, _) => modes switch { 1 => 1, 2 => 0.997, _ => 0.996 }, _small).Ladder.Modes);

    [Fact]
    public void The_climb_stops_at_half_the_scenes_or_at_the_users_limit()
    {
        Assert.Equal(45, Search(new(), (_, modes, _) => 1.0 / modes, _small).Ladder.Modes);
        Assert.Equal(7, Search(new() { MaxModes = 7 }, (_, modes, _) => 1.0 / modes, _small).Ladder.Modes);
    }

    [Fact]
    public void A_fixed_mode_count_is_reached_whatever_its_error() =>
        Assert.Equal(40, Search(new() { Modes = 40 }, (_, modes, _) => modes, _small).Ladder.Modes);

    [Fact]
    public void A_gain_that_the_first_fold_does_not_see_still_counts() =>
        Assert.Equal(18, Search(new(), (fold, modes, _) => fold == _small ? 0.01 : 1.0 / modes, _small, _large).Ladder.Modes);

    [Fact]
    public void All_folds_choose_the_top_rung_each_by_its_number_of_pixels()
    {
        double Error(Holdout fold, int modes, int round) => (fold == _small) == (modes == 2) ? 1 : 3;
        var (ladder, curve) = Search(new() { MaxModes = 2 }, Error, _small, _large);
        Assert.Equal([Math.Sqrt((9 + 3) / 4.0), Math.Sqrt((1 + 27) / 4.0)], curve.Select(point => point.Rms));
        Assert.Equal(1, ladder.Modes);
    }

    [Theory]
    [InlineData(0.99, 2)]
    [InlineData(0.9, Fold.MostRoundsOnARung)]
    public void A_rung_is_repeated_while_a_round_gains_three_percent(double factor, int rounds) =>
        Assert.Equal(rounds, Search(new() { Modes = 1 }, (_, _, round) => Math.Pow(factor, round), _small).Curve[0].Iterations);

    [Fact]
    public void The_top_rung_goes_on_for_smaller_gains()
    {
        using var fold = Fold.Start(_small, Scripted((_, _, round) => Math.Pow(0.99, Math.Min(round, 4))));
        var ladder = new ModeLadder([1, 2]);
        fold.Climb(ladder);
        Assert.Equal([1, 2, 2, 2, 2], LadderSearch.Settle(fold, ladder).Rounds);
    }

    [Fact]
    public void The_climb_is_rough_and_at_least_one_plain_round_ends_the_fit()
    {
        var search = new LadderSearch(new(_field, new() { MaxModes = 2 }, _workers, null), Scripted((_, modes, _) => 1.0 / modes));
        var (climbed, _, fold) = search.Run([_small]);

        var ladder = LadderSearch.Settle(fold, climbed);

        Assert.Equal([1, 1, 2, 2, 2], ladder.Rounds);
        Assert.Equal(4, ladder.Rough);
        Assert.Equal(7, ladder.PlainRounds);
    }

    [Fact]
    public void One_fold_is_hidden_at_a_time_and_the_values_come_back()
    {
        float[] before = [.. _field.Values[0], .. _field.Values[1]];
        (int, int) Observed() => (_field.CountObserved(0), _field.CountObserved(1));

        var fold = Fold.Start(_small, Scripted(null));
        Assert.Equal((99, 100), Observed());
        Assert.Equal(0, _field.Values[0][1]);
        fold.Dispose();
        fold = Fold.Start(_large, Scripted(null));
        Assert.Equal((100, 97), Observed());
        fold.Dispose();
        Assert.Equal((100, 100), Observed());
        Assert.Equal(before, _field.Values[0].Concat(_field.Values[1]));
    }

    [Theory]
    [InlineData(1000, 100_000, 1)]
    [InlineData(50, 1_000_000, 3)]
    [InlineData(100, 30_000, 3)]
    [InlineData(100, 1000, 3)]
    [InlineData(10, 1_000_000, 9)]
    public void Short_series_get_more_folds(int scenes, int pixels, int folds) =>
        Assert.Equal(folds, CloudFolds.Count(scenes, scenes, pixels, isSample: false));

    [Theory]
    [InlineData(50, 4)]
    [InlineData(300, 2)]
    [InlineData(1000, 1)]
    public void A_sample_gets_one_more_fold_unless_the_series_is_long(int scenes, int folds) =>
        Assert.Equal(folds, CloudFolds.Count(scenes, scenes, 1_000_000, isSample: true));

    private Holdout Withhold(int scene, int[] pixels)
    {
        var byScene = ChosenPixels.NoPixels(_field);
        byScene[scene] = pixels;
        return new(_field, byScene);
    }

    private (ModeLadder Ladder, IReadOnlyList<CvPoint> Curve) Search(
        FillOptions options, Func<Holdout, int, int, double> error, params Holdout[] folds)
    {
        var (ladder, curve, last) = new LadderSearch(new(_field, options, _workers, null), Scripted(error)).Run(folds);
        last.Dispose();
        return (ladder, curve);
    }

    private static Func<IIteration> Scripted(Func<Holdout, int, int, double> error) => () => new ScriptedIteration(error);

    /// <param name="error">Of a fold, the last round's modes, and the number of rounds since the start.</param>
    private sealed class ScriptedIteration(Func<Holdout, int, int, double> error) : IIteration
    {
        private const double ErrorOfFirstGuess = 100;
        private readonly List<int> _rounds = [];

        public void Dispose() => _rounds.Clear();

        public Prediction Finish() => throw new NotSupportedException();

        public void Round(int modes, bool isRough) => _rounds.Add(modes);

        public double Rms(Holdout hidden) => _rounds.Count == 0 ? ErrorOfFirstGuess : error(hidden, _rounds[^1], _rounds.Count);
    }
}

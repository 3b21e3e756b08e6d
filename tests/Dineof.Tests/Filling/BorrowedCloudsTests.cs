using CsCheck;
using Dineof.Filling;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Tests.Filling;

public class BorrowedCloudsTests
{
    private static readonly KnownField Sea = KnownField.Sea(rows: 24, columns: 30, scenes: 24);

    [Fact]
    public void A_scene_loses_exactly_what_lies_under_another_scenes_gaps() => Gen.Int.ForAll(
        seed =>
        {
            var field = Pack(new(Sea.Observed));
            var fold = Clouds(field, seed).Draw(sceneShare: 0.25, mostHidden: 0.99);

            Assert.Equal(6, fold.Scenes.Length);
            Assert.All(fold.Scenes, scene =>
            {
                var observed = Enumerable.Range(0, field.Width).Where(field.Observed[scene].Has).ToList();
                Assert.Contains(field.Observed, donor => observed.Where(pixel => !donor.Has(pixel)).SequenceEqual(Pixels(fold, scene)));
                Assert.InRange((double)Pixels(fold, scene).Length / observed.Count, 0.05, 0.99);
            });
        },
        iter: 20);

    [Fact]
    public void Successive_folds_give_every_scene_its_turn_and_empty_one_in_twelve()
    {
        var clouds = Clouds(Pack(new(Sea.Observed)), seed: 1);
        var folds = Enumerable.Range(0, 4).Select(_ => clouds.Draw(0.25, 0.99, emptiesSomeScenes: true)).ToList();
        Assert.Equal(Enumerable.Range(0, 24), folds.SelectMany(fold => fold.Scenes).Order());
        Assert.Equal(24 / BorrowedClouds.OneEmptiedIn, folds.Sum(fold => fold.Scenes.Count(fold.TakesAllOf)));
    }

    [Fact]
    public void The_draw_depends_on_the_seed_and_never_on_the_values()
    {
        int[][] Drawn(SceneSeries series, int seed)
        {
            var fold = Clouds(Pack(new(series)), seed).Draw(0.25, 0.6);
            return [.. Enumerable.Range(0, series.Count).Select(scene => Pixels(fold, scene))];
        }

        Assert.Equal(Drawn(Sea.Observed, 1), Drawn(KnownField.Map(Sea.Observed, (scene, pixel, value) => value * (scene - pixel)), 1));
        Assert.NotEqual(Drawn(Sea.Observed, 1), Drawn(Sea.Observed, 2));
    }

    [Fact]
    public void A_series_without_gaps_gets_compact_clouds()
    {
        var field = Pack(new(KnownField.LowRank(1, rows: 40, columns: 40, scenes: 8).Truth));
        var fold = Clouds(field, seed: 1).Draw(0.5, 0.6);

        Assert.Equal(4, fold.Scenes.Length);
        Assert.All(fold.Scenes.Select(scene => Pixels(fold, scene)), hidden =>
            Assert.InRange(hidden.Count(pixel => hidden.Contains(pixel + 1)), 0.8 * hidden.Length, hidden.Length));
    }

    [Fact]
    public void A_station_is_out_for_a_run_of_time_steps()
    {
        var field = Pack(new(KnownField.LowRank(1, rows: 1, columns: 30, scenes: 500).Truth) { IsGridded = false });
        var fold = Clouds(field, seed: 1).Draw(0.1, 0.6);

        Assert.Equal(50, fold.Scenes.Length);
        Assert.All(fold.Scenes.Chunk(5), run =>
        {
            Assert.Equal(Enumerable.Range(run[0], 5), run);
            Assert.All(run, scene => Assert.Equal(Pixels(fold, run[0]), Pixels(fold, scene)));
        });
    }

    private static PackedField Pack(FillVariable variable)
    {
        using var workers = new Workers(1);
        return FieldPacker.Pack([variable], normalise: true, workers);
    }

    private static BorrowedClouds Clouds(PackedField field, int seed) => new(field, [.. Enumerable.Range(0, field.Count)], seed);

    /// <summary>These folds are small, so every withheld pixel is a sample.</summary>
    private static int[] Pixels(Holdout fold, int scene) => [.. fold.Samples(scene).Select(sample => sample.Pixel)];
}

using Dineof.Filling;
using Dineof.Filling.Multiscale.Combining;
using Dineof.Filling.Multiscale.Correction;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Kriging;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Tests.Filling.Multiscale;

/// <summary>Each stage on its own, on a wave that drifts slowly. One scene is withheld whole, and another in half.</summary>
public sealed class StageTests : IDisposable
{
    private const int Side = 16, Scenes = 40, Empty = 20, Cloudy = 30;

    private static readonly FillOptions AllScenes = new() { MinClearFraction = 0 };

    private readonly Workers _workers = new(2);
    private readonly Domain _domain;
    private readonly Holdout _withheld;

    public StageTests()
    {
        float[] Wave(int scene) => [.. Enumerable.Range(0, Side * Side).Select(pixel => MathF.Sin((pixel % Side / 4f) + (scene / 6f)))];
        var series = new SceneSeries(Side, Side, [.. Enumerable.Range(0, Scenes).Select(Wave)]);
        _domain = new(new(FieldPacker.Pack([new(series)], normalise: true, _workers), AllScenes, _workers, null));
        var pixels = ChosenPixels.NoPixels(Field);
        pixels[Empty] = [.. Enumerable.Range(0, Side * Side)];
        pixels[Cloudy] = [.. Enumerable.Range(0, Side * Side / 2)];
        _withheld = new(Field, pixels);
        _withheld.Hide();
    }

    private PackedField Field => _domain.Field;

    public void Dispose() => _workers.Dispose();

    [Fact]
    public void The_rounds_fill_a_cloud_and_leave_the_observations()
    {
        float[] observed = [.. Field.Values[0]];

        Iteration.Run(_domain, new([1, 2, 2, 2, 2, 2])).Dispose();

        Assert.InRange(Error(Field.Values, Cloudy), 0, 0.1);
        Assert.Equal(observed, Field.Values[0]);
    }

    [Fact]
    public void A_rough_round_cannot_end_a_fit() =>
        Assert.Throws<InvalidOperationException>(() => Iteration.Run(_domain, new([1], Rough: 1)));

    [Fact]
    public void The_kriging_estimates_an_empty_scene_and_leaves_the_field()
    {
        using var kriged = Krige();
        var filled = _withheld.ReadField();

        using var again = TimeKriging.Reuse(_domain, _domain.Context.MeanOfFitted(), kriged.Models);

        Assert.InRange(Error(kriged.Estimates.All, Empty), 0, 0.05);
        Assert.Equal(1, kriged.Gaps.At(0, Empty, 7).Kinds.Empty);
        Assert.Equal(kriged.Estimates[Empty], again.Estimates[Empty]);
        Assert.Equal(filled, _withheld.ReadField());
    }

    [Fact]
    public void A_fold_leaves_nothing_behind_that_the_next_fit_could_use()
    {
        Krige().Dispose();
        _withheld.Restore();
        Array.Clear(Field.Observed[Cloudy]);
        Array.ForEach([0, 50, 100, 150, 200, 250], Field.Observed[Cloudy].Set);
        using var afterFold = Krige();

        var fresh = new Domain(new(Field, AllScenes, _workers, null));
        Iteration.Run(fresh, new([1, 2, 2])).Dispose();
        using var alone = TimeKriging.Learn(fresh, [0], TimeLearning.ValuesInFolds);

        Assert.Equal(alone.Gaps.At(0, Cloudy, 7), afterFold.Gaps.At(0, Cloudy, 7));
        Assert.InRange(alone.Gaps.At(0, Cloudy, 7).Kinds.Empty, 0.1, 0.99);
    }

    [Fact]
    public void The_combination_moves_each_kind_of_gap_by_its_weight()
    {
        using var kriged = Krige();
        var (cloudy, empty) = (Field.Values[Cloudy][7], Field.Values[Empty][7]);

        Combiner.Combine(_domain.Context, kriged, [new(new(Edge: 0, Deep: 0, Lasting: 0, Empty: 0.25f), 1, 1)]);

        Assert.Equal(cloudy, Field.Values[Cloudy][7], 1e-6);
        Assert.Equal(float.Lerp(empty, kriged.Estimates[Empty][7], 0.25f), Field.Values[Empty][7], 1e-6);
    }

    [Fact]
    public void The_stages_take_turns_in_one_spare_field()
    {
        var prediction = Iteration.Run(_domain, new([1, 2]));
        var room = prediction.Scenes.All;

        Corrector.Correct(_domain, prediction, [CorrectionModel.None], wantsErrors: false);
        using var kriged = TimeKriging.Learn(_domain, [0], TimeLearning.ValuesInFolds);

        Assert.Throws<ObjectDisposedException>(() => prediction.Scenes[0]);
        Assert.All(room.Zip(kriged.Estimates.All), maps => Assert.Same(maps.First, maps.Second));
    }

    private KrigedField Krige()
    {
        Iteration.Run(_domain, new([1, 2, 2])).Dispose();
        return TimeKriging.Learn(_domain, [0], TimeLearning.ValuesInFolds);
    }

    private double Error(float[][] estimates, int scene) =>
        KnownField.Rms(_withheld.TruthOf(scene).ToArray().Select((truth, pixel) => (double)estimates[scene][pixel] - truth));
}

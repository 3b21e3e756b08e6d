using Dineof.Filling;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Outliers;
using Dineof.Scenes;

namespace Dineof.Tests.Filling;

public class EmptiedSeriesTests
{
    private const float Assumed = 5;

    [Theory]
    [InlineData(FillMethod.Multiscale, Transform.None, OutlierAction.Flag)]
    [InlineData(FillMethod.Multiscale, Transform.Log, OutlierAction.Remove)]
    [InlineData(FillMethod.Classic, Transform.None, OutlierAction.Remove)]
    public void A_fill_that_empties_its_series_gives_the_same_result(FillMethod method, Transform transform, OutlierAction outliers)
    {
        var options = new FillOptions { Method = method, Outliers = new() { Action = outliers } };
        FillVariable[] Variables() =>
            [new(Spiked()) { Transform = transform, Assumed = Assumed }, new(KnownField.Sea(12, 14, 10, seed: 2).Observed)];
        var spared = Variables();
        var emptied = Variables();

        var expected = GapFiller.Fill(spared, options, null, TestContext.Current.CancellationToken);
        var actual = GapFiller.Fill(emptied, options, new() { EmptiesSeries = true }, null, TestContext.Current.CancellationToken);

        Assert.Equal(Spiked().Scenes, spared[0].Series.Scenes);
        Assert.All(emptied.SelectMany(variable => variable.Series.Scenes), Assert.Empty);
        Assert.True(actual.Variables[0].Summary.Outliers > 0);
        foreach (var layer in Enum.GetValues<FillLayer>())
        {
            Assert.Equal(KnownField.All(expected, layer, variable: 0), KnownField.All(actual, layer, variable: 0));
            Assert.Equal(KnownField.All(expected, layer, variable: 1), KnownField.All(actual, layer, variable: 1));
        }
    }

    [Theory]
    [InlineData(OutlierAction.Flag)]
    [InlineData(OutlierAction.Remove)]
    public void Only_what_was_observed_has_a_score_though_scores_lie_among_the_errors(OutlierAction outliers)
    {
        var given = Spiked().Scenes.SelectMany(scene => scene);
        var options = new FillOptions { Outliers = new() { Action = outliers } };

        var fill = GapFiller.Fill([new(Spiked()) { Assumed = Assumed }], options, null, TestContext.Current.CancellationToken);

        Assert.Equal(
            given.Select(value => float.IsFinite(value) && value != Assumed),
            KnownField.All(fill, FillLayer.OutlierScore).Select(float.IsFinite));
    }

    [Fact]
    public void A_cut_of_a_field_equals_a_field_of_that_sea()
    {
        using var workers = new Workers(1);
        var series = Spiked();
        bool[] sea = [.. series.SeaMask.Select((isSea, pixel) => isSea && pixel % 7 < 3)];
        var whole = FieldPacker.Pack([new(series) { Assumed = Assumed }], [(15, 2)], workers);
        var expected = FieldPacker.Pack([new(series.WithSea(sea)) { Assumed = Assumed }], [(15, 2)], workers);

        var cut = FieldPacker.Cut(whole, sea, workers);

        Assert.Equal(expected.Parts[0].Pixels, cut.Parts[0].Pixels);
        Assert.Equal(expected.Values, cut.Values);
        Assert.Equal(expected.Observed, cut.Observed);
        Assert.Equal(expected.Assumed, cut.Assumed);
        Assert.NotEmpty(cut.Assumed.SelectMany(Bits.Numbers));
    }

    /// <summary>A sea with some spikes, and some assumed values in its last row.</summary>
    private static SceneSeries Spiked() => KnownField.Map(
        KnownField.Sea(20, 24, 10).Observed,
        (scene, pixel, value) => float.IsFinite(value) && pixel >= 19 * 24 ? Assumed : (scene + pixel) % 211 == 0 ? value + 9 : value);
}

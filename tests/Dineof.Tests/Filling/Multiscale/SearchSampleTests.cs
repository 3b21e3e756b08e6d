using Dineof.Filling;
using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Search;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Tests.Filling.Multiscale;

public class SearchSampleTests
{
    private static readonly KnownField Large = KnownField.Sea(rows: 330, columns: 400, scenes: 70);

    [Fact]
    public void A_large_sea_is_sampled_in_all_its_parts_and_a_small_one_is_not()
    {
        var sample = SampleOf(Large.Observed, new());

        Assert.InRange((double)sample.SeaPixels / Large.Observed.SeaPixels, 0.25, 0.4);
        var pixels = Enumerable.Range(0, 330 * 400).Where(pixel => sample.Sea[pixel]);
        Assert.Equal(4, pixels.DistinctBy(pixel => (pixel / 400 / 165, pixel % 400 / 200)).Count());
        Assert.Null(SampleOf(KnownField.Sea().Observed, new()));
        Assert.Null(SampleOf(Large.Observed, new() { CrossValidation = CrossValidation.Random }));
    }

    [Fact]
    public void A_sample_that_is_seldom_clear_is_not_used()
    {
        var sea = SampleOf(Large.Observed, new()).SeaMask;

        Assert.Null(SampleOf(KnownField.Map(Large.Observed, (scene, pixel, value) => sea[pixel] && scene > 9 ? float.NaN : value), new()));
    }

    [Fact]
    public void The_errors_that_the_sample_taught_hold_outside_it()
    {
        var sampled = SampleOf(Large.Observed, new()).SeaMask;
        bool IsHidden(int scene, int pixel) => scene % 4 == 0 && float.IsNaN(Large.Observed[scene + 1][pixel]);
        var given = KnownField.Map(Large.Observed, (scene, pixel, value) => IsHidden(scene, pixel) ? float.NaN : value);

        var filled = GapFiller.Fill(given, new() { MaxModes = 5 }).Variables[0];

        IEnumerable<double> Covered(bool inSample) =>
            from scene in Enumerable.Range(0, 17).Select(step => 4 * step)
            let values = filled.Read(scene)
            let errors = filled.Read(scene, FillLayer.Error)
            from pixel in Enumerable.Range(0, values.Length)
            where sampled[pixel] == inSample && IsHidden(scene, pixel) && float.IsFinite(Large.Observed.Scenes[scene][pixel])
            select Math.Abs(values[pixel] - Large.Observed.Scenes[scene][pixel]) <= 1.96 * errors[pixel] ? 1.0 : 0;
        Assert.Equal(Covered(inSample: true).Average(), Covered(inSample: false).Average(), 0.02);
        Assert.InRange(Covered(inSample: false).Average(), 0.88, 0.98);
    }

    [Fact]
    public void A_long_series_of_a_middling_sea_is_sampled_for_its_outages_alone()
    {
        var series = KnownField.Sea(rows: 170, columns: 220, scenes: 260).Observed;

        Assert.Null(SampleOf(series, new()));
        Assert.InRange((double)SampleOf(series, new(), SearchSample.ForOutages).SeaPixels / series.SeaPixels, 0.15, 0.45);
        Assert.Null(SampleOf(KnownField.Sea().Observed, new(), SearchSample.ForOutages));
    }

    private static SceneSeries SampleOf(SceneSeries series, FillOptions options, Func<FillContext, FillContext> take = null)
    {
        using var workers = new Workers(1);
        var whole = new FillContext(FieldPacker.Pack([new(series)], normalise: true, workers), options, workers, null);
        return (take ?? SearchSample.Of)(whole)?.Field.Parts[0].Series;
    }
}

using Dineof.Filling;
using Dineof.Filling.Multiscale.Search;
using Dineof.Outliers;
using Dineof.Scenes;
using Dineof.Synthetic;

namespace Dineof.Tests.Filling;

public sealed class FillSavingsTests
{
    private static readonly SceneSeries Series = new SyntheticSea(30, 40, 16).Series();
    private static readonly FillOptions Options = new() { MaxModes = 4 };

    [Fact]
    public void A_fill_that_takes_over_its_own_search_is_unchanged()
    {
        var heard = new ProgressLog();

        var shared = Fill(Series, new() { Search = Search(Series) }, heard);

        Assert.Equal(Maps(Fill(Series, new())), Maps(shared));
        Assert.DoesNotContain(heard.Reports, report => report.Stage.Contains("withheld"));
    }

    [Fact]
    public void A_guide_spares_the_outages_and_gives_its_weights_by_half()
    {
        var (search, heard) = (Search(new SyntheticSea(30, 40, 16, seed: 5).Series()), new ProgressLog());
        var own = search.Settings.Time[0].Combination.Weights;

        var guided = Fill(Series, new() { Search = SharedSearch.ReadGuide(search.WriteGuide(), variables: 1) }, heard);

        Assert.Equal([own.Edge / 2, own.Deep / 2, 1, 1], guided.Model.Parameters["time_trust_0"][..4]);
        Assert.Contains(heard.Reports, report => report.Stage == "learning from withheld clouds");
        Assert.DoesNotContain(heard.Reports, report => report.Stage == "learning from withheld scenes");
    }

    [Fact]
    public void The_search_of_a_much_longer_series_is_left_aside() =>
        Assert.Equal(Maps(Fill(Series, new())), Maps(Fill(Series, new() { Search = Search(new SyntheticSea(20, 20, 60).Series()) })));

    [Theory]
    [InlineData(FillMethod.Multiscale, OutlierAction.Flag)]
    [InlineData(FillMethod.Classic, OutlierAction.Flag)]
    [InlineData(FillMethod.Classic, OutlierAction.Remove)]
    public void The_gaps_of_the_scenes_that_are_read_do_not_depend_on_which_others_are(FillMethod method, OutlierAction outliers)
    {
        var options = Options with { Method = method, Outliers = new() { Action = outliers } };
        IEnumerable<float> InGaps(FillSavings savings) =>
            from filled in Fill(Series, savings, options: options).Variables
            from layer in new[] { FillLayer.Value, FillLayer.Error }
            from value in filled.Read(9, layer).Where((_, pixel) => float.IsNaN(Series[9][pixel]))
            select value;

        Assert.Equal(InGaps(new()), InGaps(new() { ScenesRead = [2, 9] }));
    }

    private static SharedSearch Search(SceneSeries series) =>
        GapFiller.Search([new(series)], Options, new(), null, TestContext.Current.CancellationToken);

    private static FillResult Fill(SceneSeries series, FillSavings savings, ProgressLog heard = null, FillOptions options = null) =>
        GapFiller.Fill([new(series)], options ?? Options, savings, heard, TestContext.Current.CancellationToken);

    private static IEnumerable<float> Maps(FillResult result) =>
        from layer in new[] { FillLayer.Value, FillLayer.Error, FillLayer.Analysis }
        from scene in Enumerable.Range(0, Series.Count)
        from value in result.Variables[0].Read(scene, layer)
        select value;
}

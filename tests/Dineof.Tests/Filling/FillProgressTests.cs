using Dineof.Filling;
using Dineof.Filling.Context;
using Dineof.Synthetic;

namespace Dineof.Tests.Filling;

public sealed class FillProgressTests
{
    private const string FinalFit = "filling with all observations";

    [Theory]
    [InlineData(9, 1, 0.84)]
    [InlineData(2, 1, 0.68)]
    [InlineData(2, 0.05, 0.33)]
    [InlineData(0, 0, 0.29)]
    public void The_search_takes_a_share_that_follows_its_folds_and_its_sample(int folds, double seaShare, double beforeTheFit)
    {
        var heard = new ProgressLog();
        var progress = new FillProgress(heard);

        progress.PlanSearch(folds, seaShare, triesOutages: true);
        progress.Report(FillStage.Rounds, FinalFit);

        Assert.Equal(beforeTheFit, heard.Reports.Single().Fraction, tolerance: 0.01);
    }

    [Fact]
    public void A_fill_of_few_scenes_has_done_most_of_its_work_before_the_final_fit()
    {
        var heard = new ProgressLog();

        GapFiller.Fill([new(new SyntheticSea(20, 20, 6).Series())], new(), heard, TestContext.Current.CancellationToken);

        var fractions = heard.Reports.ConvertAll(report => report.Fraction);
        Assert.Equal(fractions.Order(), fractions);
        Assert.InRange(heard.Reports.Find(report => report.Stage == FinalFit).Fraction, 0.8, 0.9);
    }
}

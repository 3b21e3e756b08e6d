namespace Dineof.Tests;

public class ProgressShareTests
{
    [Fact]
    public void Shares_nest_and_reword_their_stages()
    {
        var heard = new ProgressLog();
        var second = ProgressShare.OfStep(heard, 1, 4) with { Wording = stage => $"tile 2: {stage}" };

        second.Report(new StageProgress("fitting", 0));
        new ProgressShare(second, 0.5, 1).Named("writing").Report(0.5);

        Assert.Equal([new("tile 2: fitting", 0.25), new StageProgress("tile 2: writing", 0.4375)], heard.Reports);
    }

    [Fact]
    public void Unequal_steps_get_shares_by_their_work()
    {
        var second = ProgressShare.OfStep(null, 1, [1.0, 6, 1]);

        Assert.Equal((0.125, 0.875), (second.From, second.To));
    }
}

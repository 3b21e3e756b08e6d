using Dineof.Eofs;
using Dineof.Filling;
using Dineof.Scenes;
using Dineof.Tests.Filling;

namespace Dineof.Tests.Scenes;

public class SharedTimesTests
{
    /// <summary>Daily scenes, with a break of a season after the sixth.</summary>
    private static readonly double[] Days = [0, 1, 2, 3, 4, 5, 100, 101, 102, 103, 104, 105];
    private static readonly KnownField Field = KnownField.LowRank(2, rows: 8, columns: 9, scenes: Days.Length);
    private static readonly FillOptions Quick = new() { Method = FillMethod.Classic, Modes = 2 };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(365)]
    [InlineData(1)]
    [InlineData(-0.6)]
    public void Every_joint_use_refuses_a_variable_at_other_times(double shift)
    {
        var model = GapFiller.Fill(Pair(Days), Quick, null, Token).Model;
        var eofs = EofAnalyzer.Analyze([new(On(Days)), new(On(Days))], new() { Fill = Quick }, null, Token);
        double[] shifted = [.. Days.Select(day => day + shift)];
        Action[] uses =
        [
            () => GapFiller.Fill(Pair(shifted), Quick, null, Token),
            () => GapFiller.Update(Pair(shifted), model, Quick, null, Token),
            () => GapFiller.Project(Pair(shifted), model, Quick, null, Token),
            () => EofAnalyzer.Analyze([new(On(Days)), new(On(shifted))], new() { Fill = Quick }, null, Token),
            () => eofs.Project(On(Days), On(shifted)),
        ];
        Assert.All(uses, use => Assert.Contains("same times", Assert.Throws<InvalidInputException>(use).Message));
    }

    [Fact]
    public void The_refusal_names_the_first_scene_that_is_nearer_to_another_even_beside_a_break()
    {
        double[] early = [0, 1, 2, 3, 4, 4.25, 100, 101, 102, 103, 104, 105];
        var refusal = Assert.Throws<InvalidInputException>(() => GapFiller.Fill(Pair(early), Quick, null, Token));
        Assert.EndsWith("scene 5 of wind is at day 4.25, and that of SST at day 5.", refusal.Message);
    }

    [Theory]
    [InlineData(0.375)]
    [InlineData(-0.5)]
    public void Other_hours_of_the_same_days_give_the_same_fill(double shift)
    {
        float[] Filled(double[] days) => KnownField.All(GapFiller.Fill(Pair(days), Quick, null, Token), variable: 1);
        Assert.Equal(Filled(Days), Filled([.. Days.Select(day => day + shift)]));
    }

    private static SceneSeries On(double[] days) => new(8, 9, Field.Observed.Scenes, days);

    private static FillVariable[] Pair(double[] days) => [new(On(Days)) { Name = "SST" }, new(On(days)) { Name = "wind" }];
}

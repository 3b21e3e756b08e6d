using Dineof.Filling;
using Dineof.Scenes;
using Dineof.Synthetic;
using Dineof.Tiling;

namespace Dineof.Workflows.Tests.Tiles;

public sealed class BroadStateTests
{
    [Fact]
    public void A_refusal_of_the_region_s_fill_is_passed_on()
    {
        var series = new SyntheticSea(16, 20, 10, seed: 1).Series();
        var stop = TestContext.Current.CancellationToken;
        var blend = GapFiller.Fill([new(series)], new() { MaxModes = 1 }, null, stop).Variables[0].Field;
        var cells = new CoarseGrid(new(series.Rows, series.Columns, series.SeaMask), Side: 2);
        BroadState Of(FillOptions options) => BroadState.Of(blend, cells, 8, new(series.Days, Transform.None), options, stop);

        Assert.Equal(10, Of(new() { MaxModes = 1 }).Shifts.Length);
        Assert.Contains("unstable", Assert.Throws<InvalidInputException>(() => Of(new() { FilterAlpha = 100 })).Message);
    }
}

using Dineof.Filling;
using Dineof.Outliers;
using Dineof.Scenes;
using Dineof.Tiling;

namespace Dineof.Tests.Tiling;

public class LevelFieldTests
{
    private const float Gap = float.NaN, Wild = 31234;

    private static readonly SceneSeries Series = new(
        1, 4, [[19, 21, Gap, Gap], [20, Wild, 22, Gap], [Gap, Gap, 18, Gap]], [0, 1, 3], [true, true, true, true]);

    [Fact]
    public void A_wild_value_is_flagged_and_kept_but_steers_no_level_and_is_no_part_of_the_analysis()
    {
        var field = Of(OutlierAction.Flag);
        var status = new PixelStatus[4];

        field.ReadStatus(1, 0, status);

        Assert.Equal(PixelStatus.Outlier, status[1]);
        Assert.Equal([20, Wild, 22, 20.4f], Read(field, FillLayer.Value, 1));
        Assert.Equal([20, 20.4f, 22, 20.4f], Read(field, FillLayer.Analysis, 1));
        Assert.Equal(MathF.Sqrt(2.5f), Read(field, FillLayer.AnalysisError, 1)[3], 1e-5f);
        Assert.Equal([2, 3, 0, Gap], Read(field, FillLayer.TimeToObservation, 2));
        Assert.Equal(20.4f, Read(Of(OutlierAction.Remove), FillLayer.Value, 1)[1]);
    }

    [Fact]
    public void The_cells_of_the_broad_state_take_an_outlier_for_a_gap()
    {
        var pixels = new CoarseGrid(new(1, 4, Series.SeaMask), Side: 1);

        var means = CellMeans.Of(Of(OutlierAction.Flag), 1, pixels, new(Series.Days, Transform.None));

        Assert.Equal([20, 20.4f, 22, 20.4f], means.Blend);
        Assert.Equal([20, Gap, 22, Gap], means.Seen);
        Assert.Equal((20, 22), (means.Lowest, means.Highest));
    }

    [Fact]
    public void The_broad_state_moves_the_analysis_in_the_gaps_and_at_outliers()
    {
        var state = new BroadState(new(new(1, 4, Series.SeaMask), Side: 4), [[1], [1], [1]], Lowest: 0, Highest: 30);

        var shifted = new ShiftedField(Of(OutlierAction.Flag), state, new(Series.Days, Transform.None));

        Assert.Equal([20, Wild, 22, 21.4f], Read(shifted, FillLayer.Value, 1));
        Assert.Equal([20, 21.4f, 22, 21.4f], Read(shifted, FillLayer.Analysis, 1));
    }

    private static LevelField Of(OutlierAction outliers)
    {
        var seen = new ObservationSample(Series.Count, Transform.None);
        for (var scene = 0; scene < Series.Count; scene++)
        {
            seen.Add(scene, Series[scene], Series.Sea);
        }

        return new(new(Series), new(seen), outliers);
    }

    private static float[] Read(IFilledField field, FillLayer layer, int scene)
    {
        var values = new float[4];
        field.Read(layer, scene, 0, values);
        return values;
    }
}

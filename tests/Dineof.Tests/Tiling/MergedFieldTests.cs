using CsCheck;
using Dineof.Filling;
using Dineof.Tiling;

namespace Dineof.Tests.Tiling;

public class MergedFieldTests
{
    private const int Length = 100;

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Tiles_that_disagree_meet_in_a_ramp_along_rows_columns_and_time(int axis)
    {
        var field = Along(axis, new(10, PixelStatus.Filled), new(20, PixelStatus.Filled));

        foreach (var layer in new[] { FillLayer.Value, FillLayer.Error, FillLayer.Analysis, FillLayer.AnalysisError })
        {
            var line = Enumerable.Range(0, field.Count).SelectMany(scene => Read(field, layer, scene)).ToArray();

            Assert.Equal((10, 20), (line[39], line[60]));
            Assert.All(line.Zip(line.Skip(1), (before, after) => after - before), step => Assert.InRange(step, 0, 10 * Math.PI / 2 / 20));
        }
    }

    [Fact]
    public void A_value_that_all_tiles_share_is_kept_bit_for_bit() => Gen.OneOf(Gen.Float.Where(float.IsFinite), Gen.Const(-0f)).ForAll(
        value => Read(Along(1, new(value), new(value)), FillLayer.Value, 0)
            .All(blended => BitConverter.SingleToInt32Bits(blended) == BitConverter.SingleToInt32Bits(value)),
        iter: 100);

    [Fact]
    public void A_disputed_outlier_is_either_kept_or_replaced_as_its_flag_says()
    {
        const PixelStatus Replaced = PixelStatus.Filled | PixelStatus.Outlier;
        var field = Along(1, new(35), new(20, Replaced));
        var status = new PixelStatus[Length];

        field.ReadStatus(0, 0, status);

        Assert.Equal(
            Enumerable.Range(0, Length).Select(column => column < 50 ? (35f, PixelStatus.None) : (20f, Replaced)),
            Read(field, FillLayer.Value, 0).Zip(status));
    }

    [Fact]
    public void The_analysis_has_no_seam_where_tiles_dispute_an_outlier()
    {
        var line = Read(Along(1, new(10), new(20, PixelStatus.Outlier)), FillLayer.Analysis, 0);

        Assert.Equal(Read(Along(1, new(10), new(20)), FillLayer.Analysis, 0), line);
    }

    [Fact]
    public void The_time_to_an_observation_is_the_least_that_any_tile_gives()
    {
        var across = Read(Along(1, new(5), new(2)), FillLayer.TimeToObservation, 0);
        var unseenInTheSecond = Along(2, new(3), new(float.NaN));

        Assert.Equal(Enumerable.Range(0, Length).Select(column => column < 40 ? 5f : 2), across);
        Assert.Equal([3], Read(unseenInTheSecond, FillLayer.TimeToObservation, 50));
        Assert.Equal([3 + 21], Read(unseenInTheSecond, FillLayer.TimeToObservation, 80));
    }

    [Fact]
    public void A_tile_without_a_fit_gives_way_to_its_neighbour()
    {
        var line = Read(Along(1, new(10), new(20), secondIsFitted: false), FillLayer.Value, 0);

        Assert.Equal(10, line[55], tolerance: 0.1);
        Assert.Equal(20, line[60]);
    }

    [Fact]
    public void Where_there_is_no_tile_there_is_land()
    {
        var field = new MergedField(2, 2, [0], [new(new(new(1, 1), new(1, 1), new(0, 1)), new Uniform(7))]);
        var status = new PixelStatus[2];

        field.ReadStatus(0, 1, status);

        Assert.Equal([float.NaN, float.NaN, float.NaN, 7], Read(field, FillLayer.Value, 0));
        Assert.Equal([PixelStatus.Land, PixelStatus.None], status);
    }

    private static float[] Read(MergedField field, FillLayer layer, int scene)
    {
        var values = new float[field.Rows * field.Columns];
        field.Read(layer, scene, 0, values);
        return values;
    }

    /// <summary>Two tiles in a line, which share positions 40 to 59.</summary>
    private static MergedField Along(int axis, Uniform first, Uniform second, bool secondIsFitted = true)
    {
        var cuts = Stretch.Cover(Length, 60, 20);
        var whole = Box(new(0, Length));
        return new(whole.Rows.Length, whole.Columns.Length, [.. Enumerable.Range(0, whole.Scenes.Length).Select(day => (double)day)],
            [new(Box(cuts[0]), first), new(Box(cuts[1]), second, secondIsFitted)]);

        Tile Box(Stretch cut) => new(axis == 0 ? cut : new(0, 1), axis == 1 ? cut : new(0, 1), axis == 2 ? cut : new(0, 1));
    }

    private sealed record Uniform(float Value, PixelStatus Status = PixelStatus.None) : IFilledField
    {
        public int Rows => Length;

        public int Columns => Length;

        public int Count => Length;

        public void Read(FillLayer layer, int scene, int firstRow, Span<float> into) => into.Fill(Value);

        public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into) => into.Fill(Status);
    }
}

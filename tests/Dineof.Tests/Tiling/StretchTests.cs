using CsCheck;
using Dineof.Tiling;

namespace Dineof.Tests.Tiling;

public class StretchTests
{
    private static readonly Gen<(int Length, int Size, int Overlap)> Cuts =
        from length in Gen.Int[1, 500] from size in Gen.Int[8, 120] from overlap in Gen.Int[0, size * 3 / 4] select (length, size, overlap);

    [Fact]
    public void Stretches_cover_the_axis_with_the_size_and_overlap_asked_for() => Cuts.ForAll(
        cut =>
        {
            var stretches = Stretch.Cover(cut.Length, cut.Size, cut.Overlap);

            Assert.Equal((0, cut.Length), (stretches[0].Start, stretches[^1].End));
            Assert.All(stretches, stretch => Assert.Equal(Math.Min(cut.Size, cut.Length), stretch.Length));
            Assert.All(
                stretches.Zip(stretches.Skip(1)), pair => Assert.InRange(pair.First.End - pair.Second.Start, cut.Overlap, cut.Size - 1));
        },
        iter: 200);

    [Fact]
    public void A_ring_is_covered_without_an_edge_on_any_other_ring_too() =>
        Gen.Select(Cuts.Where(cut => cut.Size < cut.Length), Gen.Int[3, 700], Gen.Bool).ForAll(
            (cut, length, reversed) =>
            {
                var ring = Stretch.CoverRing(cut.Length, cut.Size, cut.Overlap);
                var stretches = Stretch.RescaleRing(ring, cut.Length, length, reversed);

                Assert.All(ring, stretch => Assert.True(Math.Min(stretch.FadeIn, stretch.FadeOut) >= cut.Overlap));
                Assert.All(stretches, stretch => Assert.True(stretch.Start >= 0 && stretch.Start < length && stretch.Length <= length));
                var covered = stretches.SelectMany(part => part.Pieces(length))
                    .SelectMany(part => Enumerable.Range(part.Start, part.Length));
                Assert.Equal(Enumerable.Range(0, length), covered.Distinct().Order());
            },
            iter: 200);

    [Fact]
    public void Every_position_of_any_other_axis_has_weight_too() => Gen.Select(Cuts, Gen.Int[1, 700], Gen.Bool).ForAll(
        (cut, length, reversed) =>
        {
            var stretches = Stretch.Rescale(Stretch.Cover(cut.Length, cut.Size, cut.Overlap), length, reversed);

            Assert.All(stretches, stretch => Assert.True(stretch.Start >= 0 && stretch.Length > 0 && stretch.End <= length));
            Assert.All(Enumerable.Range(0, length), at =>
                Assert.True(stretches.Where(each => each.Contains(at)).Sum(each => each.Weight(at)) > 0));
        },
        iter: 100);

    [Fact]
    public void The_weights_of_two_neighbours_sum_to_one()
    {
        var stretches = Stretch.Cover(100, 64, 20);

        Assert.All(
            Enumerable.Range(0, 100), at => Assert.Equal(1, stretches.Where(each => each.Contains(at)).Sum(each => each.Weight(at)), 12));
    }

    [Fact]
    public void A_reversed_axis_is_cut_from_its_other_end() =>
        Assert.Equal([new(20, 30, 10, 0), new(0, 30, 0, 10)], Stretch.Rescale(Stretch.Cover(100, 60, 20), 50, reversed: true));

    [Fact]
    public void Tiles_without_sea_are_left_out_of_every_time_window()
    {
        var sea = new bool[32 * 48];
        sea[(20 * 48) + 40] = true;

        var layout = new TileLayout([new(32, 48, sea)], 20, new() { Size = 16, Overlap = 0, TimeWindow = 12, TimeOverlap = 4 });

        Assert.Equal(
            ["rows 16-31, columns 32-47, scenes 0-11", "rows 16-31, columns 32-47, scenes 8-19"],
            layout.Tiles.Select(boxes => boxes[0].ToString()));
        Assert.Equal(10, layout.Skipped);
    }
}

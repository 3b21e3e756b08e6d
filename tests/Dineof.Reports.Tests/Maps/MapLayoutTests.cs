using CsCheck;
using Dineof.Reports.Maps;
using Dineof.Reports.Tests.Support;

namespace Dineof.Reports.Tests.Maps;

public sealed class MapLayoutTests
{
    [Fact]
    public void North_is_up_and_east_is_right_however_the_grid_is_stored() =>
        Gen.Select(Gen.Int[2, 30], Gen.Int[2, 30], Gen.OneOf(0.1, -0.1), Gen.OneOf(0.2, -0.2), Gen.Int[4, 1000]).ForAll(
            (rows, columns, northwards, eastwards, cells) =>
            {
                var grid = new GridDomain(rows, columns)
                {
                    Y = Samples.Steps(rows, 30, northwards),
                    X = Samples.Steps(columns, 5, eastwards),
                    IsGeographic = true,
                };
                var layout = MapLayout.Of(grid, cells);
                var (latitudes, longitudes) =
                    (layout.Source.Select(pixel => grid.Y[pixel / columns]), layout.Source.Select(pixel => grid.X[pixel % columns]));
                Assert.Equal(latitudes.OrderDescending(), latitudes);
                Assert.Equal(longitudes.Take(layout.Width).Order(), longitudes.Take(layout.Width));
                Assert.True(
                    cells < rows * columns
                        ? layout.Source.Length <= cells
                        : layout.Source.Order().SequenceEqual(Enumerable.Range(0, rows * columns)));
            });

    [Fact]
    public void A_degree_of_longitude_at_60_north_is_half_as_long_as_one_of_latitude() =>
        Assert.Equal(0.5, MapLayout.Of(new(3, 3) { Y = [59, 60, 61], X = [0, 1, 2], IsGeographic = true }, 100).Aspect, 6);

    [Fact]
    public void A_grid_across_the_date_line_stays_in_one_piece()
    {
        var layout = MapLayout.Of(new(2, 4) { Y = [1, 0], X = [178.5, 179.5, -179.5, -178.5], IsGeographic = true }, 100);

        Assert.Equal(Enumerable.Range(0, 8), layout.Source);
        Assert.Equal(new(178, 182), layout.X);
    }

    [Fact]
    public void Uneven_rows_get_their_true_heights()
    {
        var layout = MapLayout.Of(new(4, 2) { Y = [0, 1, 2, 6], X = [0, 1] }, 1000);

        Assert.Equal(4 / 8.5, layout.Source.Count(pixel => pixel / 2 == 3) / (double)layout.Source.Length, 0.07);
    }

    [Fact]
    public void A_turned_grid_is_drawn_north_up_without_holes()
    {
        var pixels = Enumerable.Range(0, 400).Select(pixel => (Row: pixel / 20, Column: pixel % 20)).ToList();
        var layout = MapLayout.Of(
            new(20, 20)
            {
                Latitudes = [.. pixels.Select(at => 0.1 * (at.Row + at.Column))],
                Longitudes = [.. pixels.Select(at => 0.1 * (at.Column - at.Row))],
            },
            10_000);
        var middle = layout.Source.Chunk(layout.Width).Select(row => row[layout.Width / 2]).ToList();

        Assert.Equal((399, 0, -1), (middle[0], middle[^1], layout.Source[0]));
        Assert.DoesNotContain(-1, middle);
        Assert.Equal(Palette.Outside, layout.Trim([.. layout.Source.Select(_ => Palette.Land)])[0]);
    }

    [Fact]
    public void Coordinates_that_do_not_rise_or_fall_give_way_to_rows_and_columns() =>
        Assert.Equal(MapUnits.Pixels, MapLayout.Of(new(3, 2) { Y = [0, 2, 1], X = [0, 1], IsGeographic = true }, 100).Units);

    [Fact]
    public void Land_and_cloud_are_unlike_each_other_and_every_value()
    {
        int Apart(int one, int other) => Enumerable.Range(0, 3).Sum(
            channel => Math.Abs(Palette.Values.Rgb[(3 * one) + channel] - Palette.Values.Rgb[(3 * other) + channel]));

        Assert.All(
            Enumerable.Range(Palette.FirstLevel, Palette.Levels).Append(Palette.Cloud),
            code => Assert.True(Apart(Palette.Land, code) > 100 && (code == Palette.Cloud || Apart(Palette.Cloud, code) > 100)));
    }
}

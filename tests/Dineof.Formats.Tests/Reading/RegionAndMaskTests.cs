using CsCheck;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Tests.Reading;

public sealed class RegionAndMaskTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0, 10, 36)]
    [InlineData(-180, 10, 36)]
    [InlineData(-180, 10, 37)]
    [InlineData(350, -10, 36)]
    public void Any_box_on_a_global_grid_gives_its_pixels_in_one_piece(int first, int step, int count)
    {
        var path = new Cube([0], [30, 20, 10], [.. Enumerable.Range(0, count).Select(i => (double)first + (step * i))]).With("v")
            .Save(_folder["a.nc"]);
        Gen.Select(Gen.Int[-18, 35], Gen.Int[0, 33]).ForAll(
            (west, width) =>
            {
                var options = new ReadOptions { Box = new((10 * west) - 1, 15, Longitudes.Difference(0, (10 * (west + width)) + 1), 30) };
                var x = Cube.Describe(path, options).Grid.X.Values;
                Assert.Equal(width + 1, x.Length);
                Assert.Equal(0, Longitudes.Difference(x.Min(), 10 * west));
                Assert.All(x.Zip(x.Skip(1)), pair => Assert.Equal(step, pair.Second - pair.First));
                Assert.Equal(
                    from y in new[] { 30, 20 } from longitude in x select Cube.At(0, y, longitude), Cube.Load(path, options).Scenes[0]);
            },
            iter: 60);
    }

    [Fact]
    public void A_regional_grid_may_jump_at_the_date_line()
    {
        var path = new Cube([0], null, [170, 175, -180, -175]).With("v").Save(_folder["a.nc"]);
        Assert.Equal([175.0, -180], Cube.Describe(path, new() { Box = new(172, 0, -178, 20) }).Grid.X.Values);
        Assert.Contains("lon from 170 to -175", Cube.Refusal(path, new() { Box = new(0, 0, 10, 20) }));
    }

    [Fact]
    public void A_box_moves_a_GeoTiffs_origin()
    {
        var path = Needs.Data("florida/tif/AQUA_MODIS.20230401_SST.tif");
        var (whole, part) = (Cube.Describe(path).Grid, Cube.Describe(path, new() { Box = new(-85, 24, -83, 26) }).Grid);
        Assert.Equal((48, 48), (part.Rows, part.Columns));
        Assert.Equal(whole.X.Values[48] - (whole.GeoTiff.Affine[1] / 2), part.GeoTiff.Affine[0], 1e-9);
        Assert.Equal(whole.Y.Values[48] - (whole.GeoTiff.Affine[5] / 2), part.GeoTiff.Affine[3], 1e-9);
    }

    [Fact]
    public void A_box_in_degrees_cuts_a_projected_grid_by_its_two_dimensional_coordinates()
    {
        var grid = Cube.Describe(Needs.Data("zoo/coastwatch_sst_mercator.nc4") + "#sst", new() { Box = new(-70, 42, -69, 43) }).Grid;
        Assert.InRange(grid.Longitudes.Values.Min(), -70, -69.99);
        Assert.InRange(grid.Latitudes.Values.Max(), 42.99, 43);
        Assert.Equal(grid.Rows * grid.Columns, grid.Latitudes.Values.Length);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void A_mask_is_laid_on_the_data_by_its_coordinates(bool reversed, bool boxed)
    {
        var data = new Cube([0, 1], [10, 11, 12], [0, 90, 180, 270]).With("v").Save(_folder["data.nc"]);
        var mask = new Cube(null, reversed ? [12, 11, 10] : [10, 11, 12], reversed ? [90, 0, -90, -180] : [0, 90, 180, 270])
            .WithMap("wet", (latitude, longitude) => (latitude, longitude) == (10, 90) ? 0 : 7).Save(_folder["mask.nc"]);

        var series = Cube.Load(_folder.Root, new() { Mask = mask, Box = boxed ? new(-100, 10, 100, 11) : null });
        Assert.Equal([Cube.At(0, 10, 90)], series.Scenes[0].Where((_, pixel) => !series.SeaMask[pixel]));
        Assert.Equal(data, Cube.Describe(_folder.Root, new() { Mask = mask }).Scenes[0].Path);
    }

    [Fact]
    public void A_mask_of_another_place_or_size_is_refused()
    {
        var data = new Cube([0]).With("v").Save(_folder["data.nc"]);
        string Refusal(params double[] latitudes) =>
            Cube.Refusal(data, new() { Mask = new Cube(null, latitudes).WithMap("m", (_, _) => 1).Save(_folder[$"{latitudes[^1]}.nc"]) });

        Assert.Contains("mask has lat from 40 to 42, not 10 to 12", Refusal(40, 41, 42));
        Assert.Contains("mask has 4 by 4 pixels, not 3 by 4", Refusal(10, 11, 12, 13));
    }

    [Theory]
    [InlineData("mask", 1, 9)]
    [InlineData("land_mask", 0, 9)]
    [InlineData("mask", 0, 8)]
    [InlineData("land_mask", 1, 8)]
    public void The_files_own_mask_is_used_unless_the_data_contradict_it(string name, int atSea, int seaPixels)
    {
        // Land is the first column, and one sea pixel is never observed.
        var path = new Cube([0, 1]).With(
            "v", (_, latitude, longitude) => longitude == 20 || (latitude, longitude) == (10, 21) ? float.NaN : 5)
            .WithMap(name, (_, longitude) => longitude == 20 ? 1 - atSea : atSea).Save(_folder["a.nc"]);
        Assert.Equal(seaPixels, Cube.Load(path).SeaPixels);
        Assert.Equal(seaPixels == 8, Cube.Describe(path).Warnings.Any(warning => warning.Contains("InputOptions.Mask")));
    }

    [Fact]
    public void A_mask_that_changes_from_file_to_file_marks_clouds_and_not_land()
    {
        Array.ForEach(
            [0, 1], day => new Cube([day]).With("v").WithMap("mask", (_, longitude) => longitude == 20 + day ? 0 : 1)
                .Save(_folder[$"{day}.nc"]));
        Assert.Equal(12, Cube.Load(_folder.Root).SeaPixels);
    }

    [Fact]
    public void Withheld_pixels_follow_their_times_and_places()
    {
        var data = new Cube([0, 1, 2]).With("v").Save(_folder["data.nc"]);
        var mask = new Cube([2, 1, 0], [12, 11, 10]).With("held", (day, y, x) => (day, y, x) == (2, 12, 22) ? 1 : 0)
            .Save(_folder["held.nc"]);
        var description = Cube.Describe(data, new() { From = new(2023, 4, 2), Box = new(21, 11, 23, 12) });

        var set = SeriesLoader.LoadPixelSets($"{mask}#held", description)[0];
        Assert.Equal([[], [4]], new[] { set[0], set[1] });
        Assert.Equal([0], SeriesLoader.LoadPixelSets(mask, description, new(1, 1, 1, 2))[0][1]);

        var tooLong = new Cube([7, 8, 9, 10]).With("held").Save(_folder["other.nc"]);
        Assert.Contains("4 scenes", Assert.Throws<InvalidInputException>(() => SeriesLoader.LoadPixelSets(tooLong, description)).Message);
    }

    [Fact]
    public void A_map_is_turned_like_a_mask()
    {
        var description = Cube.Describe(new Cube([0]).With("v").Save(_folder["data.nc"]));
        var weights = new Cube(null, [12, 11, 10]).WithMap("w", (latitude, _) => (float)latitude).Save(_folder["w.nc"]);
        Assert.Equal([10f, 11, 12], SeriesLoader.LoadMap(weights, description).Distinct());
    }
}

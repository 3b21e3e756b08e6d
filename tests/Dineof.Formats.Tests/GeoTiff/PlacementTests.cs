using CsCheck;
using Dineof.Formats.Projections;
using Dineof.Formats.Tests.Reading;

namespace Dineof.Formats.Tests.GeoTiff;

public sealed class PlacementTests : IDisposable
{
    private static readonly Image Square = new([1, 2, 3, 4]) { Rows = 2 };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a.tfw", false)]
    [InlineData("a.TFW", false)]
    [InlineData("a.tifw", false)]
    [InlineData("a.wld", false)]
    [InlineData("a.tfw", true)]
    public void A_world_file_gives_the_first_pixels_centre(string name, bool isPoint)
    {
        File.WriteAllText(_folder[name], "10,0\r\n0\r\n0\r\n-10\r\n105\r\n195\r\n");
        var grid = Cube.Describe((Square with { Corner = null, IsPoint = isPoint }).Save(_folder["a.tif"])).Grid;
        Assert.Equal([105.0, 115, 195, 185], [.. grid.X.Values, .. grid.Y.Values]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_side_file_comes_before_the_tags(bool isPoint)
    {
        File.WriteAllText(
            _folder["a.tif.aux.xml"], "<PAMDataset><SRS>EPSG:4326</SRS><GeoTransform>5, 1, 0, 42, 0, -1</GeoTransform></PAMDataset>");
        var grid = Cube.Describe((Square with { IsPoint = isPoint }).Save(_folder["a.tif"])).Grid;
        Assert.Equal([5.5, 6.5, 41.5, 40.5], [.. grid.X.Values, .. grid.Y.Values]);
        Assert.Equal(4326, GeoKeyDirectory.Of(grid.GeoTiff).Epsg);
    }

    [Fact]
    public void A_negative_pixel_height_is_north_up_with_a_warning()
    {
        var series = Cube.Describe((Square with { PixelHeight = -30 }).Save(_folder["a.tif"]));
        Assert.Equal([-15.0, -45], series.Grid.Y.Values);
        Assert.Contains(series.Warnings, warning => warning.Contains("negative"));
    }

    [Fact]
    public void Scenes_of_shifting_extent_keep_each_pixel_in_its_place()
    {
        static short At(int row, int column) => (short)((100 * row) + column);
        Gen.Select(Gen.Int[0, 2], Gen.Int[0, 2], Gen.Int[3, 5], Gen.Int[3, 5]).Array[4].ForAll(
            extents =>
            {
                foreach (var (day, (top, left, rows, columns)) in extents.Index())
                {
                    var values =
                        from row in Enumerable.Range(top, rows)
                        from column in Enumerable.Range(left, columns)
                        select At(row, column);
                    new Image([[.. values]]) { Rows = rows, Corner = (30 * left, -30 * top) }.Save(_folder[$"in/2023040{day + 1}.tif"]);
                }

                var everything = new Formats.Reading.ReadOptions { Box = new(0, -1000, 1000, 0) };
                var (grid, series) = (Cube.Describe(_folder["in"], everything).Grid, Cube.Load(_folder["in"], everything));
                Assert.Equal((grid.X.Values[0] - 15, grid.Y.Values[0] + 15), (grid.GeoTiff.Affine[0], grid.GeoTiff.Affine[3]));
                foreach (var ((top, left, rows, columns), scene) in extents.Zip(series.Scenes))
                {
                    var expected =
                        from row in grid.Y.Values.Select(y => (int)(-y / 30))
                        from column in grid.X.Values.Select(x => (int)(x / 30))
                        select row >= top && row < top + rows && column >= left && column < left + columns ? At(row, column) : float.NaN;
                    Assert.Equal(expected, scene);
                    Assert.Equal(rows * columns, scene.Count(float.IsFinite));
                }
            },
            iter: 15);
    }

    [Fact]
    public void Without_a_box_one_shifted_file_is_refused_and_many_are_joined()
    {
        void Save(int day, double left) => (Square with { Corner = (left, 0) }).Save(_folder[$"in/2023040{day}.tif"]);
        Save(1, 0);
        Save(2, 0);
        Save(3, 30);
        Assert.Contains("InputOptions.Box", Cube.Refusal(_folder["in"]));
        Save(4, -30);
        Assert.Equal(4, Cube.Load(_folder["in"]).Columns);
        Save(5, 15);
        Assert.Contains("20230405.tif", Cube.Refusal(_folder["in"]));
    }
}

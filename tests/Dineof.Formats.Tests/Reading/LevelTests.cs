using CsCheck;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Opening;
using Dineof.Scenes;

namespace Dineof.Formats.Tests.Reading;

public sealed class LevelTests : IDisposable
{
    private static readonly string[] Names = ["time", "depth", "lat", "lon"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_level_is_read_whatever_the_order_of_the_dimensions_and_the_format()
    {
        var files = 0;
        var formats = Gen.Int[0, 2].Select(index => new[] { OutputFormat.NetCdf3, OutputFormat.NetCdf, OutputFormat.Zarr }[index]);
        Gen.Select(Gen.Shuffle(Names), Gen.Int[2, 5].Array[4], formats).ForAll(
            file =>
            {
                var (order, lengths, format) = file;
                var path = Save(_folder[$"{files++}.{(format == OutputFormat.Zarr ? "zarr" : "nc")}"], order, lengths, format);
                using var source = SceneSources.Open([path], new() { AsDeclared = true });
                var window = new PixelWindow(1, 1, lengths[2] - 1, lengths[3] - 1);
                var read = SeriesLoader.LoadLevels(
                    [.. source.Levels.Select(level => (level, (Transform?)null))], window, scenes: null, progress: null, default);
                Assert.Equal(
                    from level in Enumerable.Range(0, lengths[1])
                    from scene in Enumerable.Range(0, lengths[0])
                    from row in Enumerable.Range(1, window.Rows)
                    from column in Enumerable.Range(1, window.Columns)
                    select At([scene, level, row, column]),
                    read.SelectMany(level => level.Series.Scenes).SelectMany(scene => scene));
            },
            iter: 40);
    }

    [Fact]
    public void Files_with_other_levels_are_refused()
    {
        Save(_folder["a.nc"], Names, [2, 3, 2, 2], OutputFormat.NetCdf3);
        Save(_folder["b.nc"], Names, [2, 4, 2, 2], OutputFormat.NetCdf3);
        Assert.Contains("has 4 levels, not 3", Cube.Refusal(_folder.Root));
    }

    [Theory]
    [InlineData("k", "", 3)]
    [InlineData("z", "m", 3)]
    [InlineData("lambda", "nm", 3)]
    [InlineData("hour", "", 1)]
    [InlineData("n", "hours", 1)]
    public void The_steps_of_daily_files_are_levels_unless_they_hint_at_a_time(string name, string units, int levels)
    {
        SaveStack(_folder["s_20230401.nc"], name, units);
        SaveStack(_folder["s_20230402.nc"], name, units);
        var series = Cube.Describe(_folder.Root);
        Assert.Equal((levels, 6 / levels), (series.LevelCount, series.Scenes.Count));
    }

    [Theory]
    [InlineData("", false, 1)]
    [InlineData("", true, 3)]
    [InlineData("m", false, 3)]
    [InlineData("hPa", false, 3)]
    public void The_steps_of_one_file_are_levels_by_their_units_or_its_one_time(string units, bool hasTime, int levels) =>
        Assert.Equal(levels, Cube.Describe(SaveStack(_folder["stack.nc"], "z", units, hasTime)).LevelCount);

    [Fact]
    public void A_mask_with_a_step_for_each_level_has_those_levels()
    {
        var data = Save(_folder["a.nc"], Names, [2, 3, 2, 2], OutputFormat.NetCdf3);
        using var source = SceneSources.Open([data], new() { Mask = SaveStack(_folder["mask.nc"], "z", units: "") });
        Assert.Equal([3, 2, 1], source.Levels.Select(level => level.ReadSea(new(0, 0, 2, 2)).Count(isSea => isSea)));
    }

    private static string SaveStack(string path, string name, string units, bool hasTime = false)
    {
        var document = new NetCdfDocument();
        DocumentDimension[] shape = [document.AddDimension(name, 3), document.AddDimension("lat", 2), document.AddDimension("lon", 2)];
        document.Add<float>("v", shape, Attributes.Empty, [1, 1, 1, 0, 1, 1, 0, 0, 1, 0, 0, 0]);
        if (units != "")
        {
            document.Add<double>(name, [shape[0]], Attributes.Empty.With("units", units), [5, 10, 20]);
        }

        if (hasTime)
        {
            document.Add<double>("time", [], Attributes.Empty.With("units", "days since 2023-04-01"), [0.5]);
        }

        document.Save(path);
        return path;
    }

    private static float At(int[] place) => (1000 * place[0]) + (100 * place[1]) + (10 * place[2]) + place[3];

    /// <summary>The lengths are in the order of <see cref="Names"/>.</summary>
    private static string Save(string path, string[] order, int[] lengths, OutputFormat format)
    {
        var document = new NetCdfDocument();
        var dimensions = Array.ConvertAll(order, name => document.AddDimension(name, lengths[Array.IndexOf(Names, name)]));
        var places = dimensions.Aggregate<DocumentDimension, IEnumerable<int[]>>(
            [[]], (all, along) => all.SelectMany(_ => Enumerable.Range(0, along.Length), (before, index) => (int[])[.. before, index]));
        float[] values = [.. places.Select(place => At(Array.ConvertAll(Names, name => place[Array.IndexOf(order, name)])))];
        document.Add("v", dimensions, Attributes.Empty, values);
        document.Save(path, format);
        return path;
    }
}

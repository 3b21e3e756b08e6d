using CsCheck;
using Dineof.Formats.Compositing;
using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Formats.Modes;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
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

    [Fact]
    public void Another_file_is_matched_by_the_names_of_its_levels_or_by_the_nearest_coordinate()
    {
        var series = Cube.Describe(Save(_folder["a.nc"], Names, [2, 3, 2, 2], OutputFormat.NetCdf3));
        int[] Match(LevelAxis own, LevelAxis other) => LevelMatch.Find(series with { Levels = own }, other, "other.nc", "background");

        Assert.Equal([2, 0, 1], Match(Named("red", "green", "nir"), Named("green", "nir", "red")));
        Assert.Equal([1, 0], Match(Named("red", "nir"), Named("nir", "red", "blue")));
        Assert.Equal([0, 1, 2], Match(Along(2000, 2000.1, 2000.2), Along(2000, 2000.1, 2000.2)));

        static LevelAxis Along(params double[] values) => new(new Axis("wavenumber", values.Length, values, Attributes.Empty));
    }

    [Fact]
    public void Modes_are_refused_for_the_same_bands_in_another_order()
    {
        var series = Cube.Describe(Save(_folder["a.nc"], Names, [2, 2, 2, 2], OutputFormat.NetCdf3)) with { Levels = Named("red", "nir") };
        var document = new NetCdfDocument();
        var grid = document.AddGrid(series);
        document.Add("mean", grid.Dimensions, grid.Locate(Attributes.Empty.With("levels", series.Levels.Values)), new float[8]);
        document.Save(_folder["modes.nc"]);
        using var file = NetCdfFile.Open(_folder["modes.nc"]);
        void Use(SeriesDescription given) => ModesFile.RequireMatch(file.Path, [file.Find("mean")], [given]);

        Use(series);
        var refusal = Assert.Throws<InvalidInputException>(() => Use(series with { Levels = Named("nir", "red") }));
        Assert.Contains("the levels red, nir, not nir, red", refusal.Message);
    }

    [Fact]
    public void A_pass_that_is_broken_at_its_last_level_is_left_out_at_all_of_them()
    {
        var series = Cube.Describe(Save(_folder["a.nc"], Names, [2, 2, 2, 2], OutputFormat.NetCdf3));
        List<InvalidInputException> skipped = [];
        using var maker = new StepMaker(new HalfBroken(series), [Step.Of(0, [0, 1])], PixelLayers.None, new() { OnSkipped = skipped.Add });
        var means = new float[4];

        maker.Read(level: 0, PixelLayers.None, step: 0, new(0, 0, 2, 2), means);

        Assert.Equal(1, means[0]);
        Assert.Single(skipped);
    }

    private static LevelAxis Named(params string[] names) =>
        new(new Axis("band", names.Length, Values: null, Attributes.Empty)) { Names = names };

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

    /// <summary>A pass that shows 0 and fails after its first level, and one that shows 1.</summary>
    private sealed class HalfBroken(SeriesDescription series) : IPassSource
    {
        public IReadOnlyList<SeriesDescription> Levels => [series, series with { Level = 1 }];

        public IReadOnlyList<Pass> Passes => [new("broken.nc", 0, 0, 0), new("sound.nc", 0, 0, 0)];

        public bool IsCostly => false;

        public void AddTo(IReadOnlyList<StepSums> levels, int pass)
        {
            foreach (var level in levels)
            {
                level.Values.Add(cell: 0, sum: pass, count: 1, seconds: 0);
                if (pass == 0)
                {
                    throw Refusal.Of("broken.nc", "it is damaged.");
                }
            }
        }

        public bool[] ReadSea(PixelWindow window, int level = 0) => null;

        public ValueFindings Examine(int level, IEnumerable<int> passes, CancellationToken cancellation) => null;

        public void Dispose()
        {
        }
    }
}

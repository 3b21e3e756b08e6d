using System.Diagnostics;
using System.Globalization;
using Dineof.Cli.Tests.Support;
using Dineof.Formats;
using Dineof.Formats.Gher;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;

namespace Dineof.Cli.Tests.Gher;

/// <summary>Runs on a synthetic field of a few modes, 12 scenes of 8 rows by 10 columns, whose first column is land.</summary>
public sealed class InitCommandTests : IDisposable
{
    private const int Scenes = 12;
    private const int Rows = 8;
    private const int Columns = 10;
    private const int Pixels = Rows * Columns;

    private const string Basic = """
        data = ['@in.nc#sst']
        mask = ['@in.nc#mask']
        nev = 4
        nitemax = 200
        Output = '@Output/'
        results = ['@out.nc#sst']
        """;

    private const string WithEofs = """
        rec = 1
        eof = 1
        EOF.U = ['@eof.nc#U', '@eof.nc#U2']
        EOF.V = '@eof.nc#V'
        EOF.Sigma = '@eof.nc#Sigma'
        """;

    private static readonly float[] Truth = [.. Enumerable.Range(0, Scenes * Pixels).Select(TrueValue)];

    /// <summary>Gaps are 9999, which the file does not declare.</summary>
    private static readonly float[] Given = [.. Truth.Select((value, index) => index % 7 == 3 ? 9999 : value)];

    private readonly TempFolder _folder = new();

    public InitCommandTests()
    {
        var document = new NetCdfDocument();
        var (time, lat, lon) =
            (document.AddDimension("time", Scenes), document.AddDimension("lat", Rows), document.AddDimension("lon", Columns));
        document.Add("time", [time], Attributes.Empty, [.. Enumerable.Range(0, Scenes).Select(scene => 2.0 * scene)]);
        document.Add("lon", [lon], Attributes.Empty.With("units", "degrees_east"), [.. Enumerable.Range(100, Columns)]);
        document.Add("sst", [time, lat, lon], Attributes.Empty.With("units", "degC"), Given);
        document.Add("big", [time, lat, lon], Attributes.Empty, [.. Truth.Select((value, index) => index % 5 == 0 ? -9999 : 100 * value)]);
        document.Add("mask", [lat, lon], Attributes.Empty, [.. Enumerable.Range(0, Pixels).Select(pixel => IsSea(pixel) ? 1 : 0)]);
        document.Save(_folder["in.nc"], OutputFormat.NetCdf3);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_file_of_any_name_runs_from_the_working_directory_and_leaves_all_of_the_files()
    {
        File.WriteAllText(_folder["alboran"], $"{Basic}\n{WithEofs}\nrec = 0\ncloud_size = 500".Replace("@", "", StringComparison.Ordinal));

        var run = Programs.Run(new ProcessStartInfo(DineofCommand.Executable, "alboran") { WorkingDirectory = _folder.Root }).Succeeded();

        Assert.Contains("'cloud_size'", run.Error);
        Assert.Contains("kept", run.Output);
        string[] diagnostics =
        [
            "CVpoints_best_estimate.dat", "CVpoints_initial.dat", "DINEOF_diagnostics.nc", "meandata.val", "neofretained.val",
            "valc.dat", "valosclast.dat",
        ];
        Assert.Equal(diagnostics, Directory.GetFiles(_folder["Output"]).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.All(Read("out.nc#sst").Index(), found =>
            Assert.Equal(IsSea(found.Index) ? Truth[found.Index] : double.NaN, found.Item, Given[found.Index] == 9999 ? 0.3 : 0));
        using var file = NetCdfFile.Open(_folder["out.nc"]);
        Assert.Equal(
            (9999, "degC"), (file.Require("sst").Attributes.Number("missing_value"), file.Require("sst").Attributes.Text("units")));
        Assert.Contains("\"nev\":\"4\"", file.Attributes.Text("dineof_settings"));

        var (curve, changes) = (Read("Output/valc.dat"), Read("Output/valosclast.dat"));
        Assert.Equal((6, 0, 0), (curve.Length, curve[0], curve[5]));
        Assert.Equal(curve[1..], Read("Output/DINEOF_diagnostics.nc#valc"));
        Assert.Equal(curve[1..5].Min(), curve[(int)Number("neofretained.val")]);
        Assert.Equal((200, -1), (changes.Length, changes[^1]));
        Assert.InRange(changes.Last(change => change >= 0), 0, 1e-3);
        Assert.InRange(Read("Output/DINEOF_diagnostics.nc#varEx").Sum(), 95, 100.01);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_modes_and_the_mean_rebuild_two_variables_in_the_units_that_norm_gives(int norm)
    {
        Run(WithEofs, $"norm = {norm}", "data = ['@in.nc#sst', '@in.nc#big(2:4,:,:)']", "mask = ['@in.nc#mask', '@in.nc#mask(2:4,:)']",
            "results = ['@out.nc#sst', '@big.gher.gz']");

        var (sigma, v, mean) = (Read("eof.nc#Sigma"), Read("eof.nc#V"), Number("meandata.val"));
        double[] sst = [.. Given.Where((value, index) => IsSea(index) && value != 9999)];
        double[] big = [.. Truth.Where((_, index) => index % Columns is >= 1 and <= 3).Select(value => 100.0 * value)];
        var variables = new[] { (Read("out.nc#sst"), Read("eof.nc#U"), sst), (Read("big.gher.gz"), Read("eof.nc#U2"), big) };
        foreach (var (result, u, observed) in variables)
        {
            var average = observed.Average();
            var (offset, scale) = norm == 1
                ? (average, Math.Sqrt(observed.Average(value => (value - average) * (value - average))))
                : (0, 1);
            var pixels = result.Length / Scenes;
            Assert.All(result.Index(), found => Assert.Equal(
                found.Item,
                offset + (scale * (mean + sigma.Index().Sum(mode =>
                    u[(mode.Index * pixels) + (found.Index % pixels)] * mode.Item * v[(mode.Index * Scenes) + (found.Index / pixels)]))),
                0.01));
        }

        Assert.Equal(norm == 1 ? 0 : sst.Concat(big).Average(), mean, 1e-3);
        Assert.Equal(Read("Output/valc.dat")[sigma.Length], WithheldRms(), 1e-4 * WithheldRms());
    }

    [Fact]
    public void Clouds_count_sea_points_down_the_columns_and_keep_their_order()
    {
        // Sea point 10 is the second row of the third column; 75 is the third row of the second variable's first sea column.
        WriteGher("clouds.dat", [2, 3], [75, 10, 1, 5, 11, 1]);

        Run(
            "clouds = '@clouds.dat'",
            "data = ['@in.nc#sst', '@in.nc#big']",
            "mask = ['@in.nc#mask', '@in.nc#mask']",
            "results = ['@a', '@b']");

        double[] expected = [100 * Truth[(4 * Pixels) + 21], Truth[(10 * Pixels) + 12], Truth[1]];
        Assert.All(
            expected.Zip(Read("Output/CVpoints_initial.dat")),
            pair => Assert.Equal(pair.First, pair.Second + Number("meandata.val"), 1e-3));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_curve_of_one_variable_is_in_the_units_of_its_withheld_points(int norm)
    {
        Run($"norm = {norm}");

        Assert.Equal(Read("Output/valc.dat")[(int)Number("neofretained.val")], WithheldRms(), 1e-5);
    }

    [Fact]
    public void Subscripts_cut_gher_and_netcdf_inputs_alike_and_coordinates_follow()
    {
        WriteGher("in.dat", [Scenes, Rows, Columns], Given);
        const string Mask = "mask = ['@in.nc#mask(3:8,2:end)']";

        Run(Mask, "data = ['@in.nc#sst(3:8,2:end,2:11)']");
        Run(Mask, "data = ['@in.dat(3:8,2:end,2:11)']", "results = ['@out.dat']");

        Assert.Equal(Read("out.nc#sst"), Read("out.dat"));
        Assert.Equal(Truth[Pixels + Columns + 2], Read("out.dat")[0]);
        Assert.Equal([102, 103, 104, 105, 106, 107], Read("out.nc#lon"));
    }

    [Theory]
    [InlineData("alpha = 0.5\ntime = '@in.nc#time'", "numit = 9")]
    [InlineData("time = '@in.nc#time'", "alpha = 0.5")]
    [InlineData("", "seed = 5")]
    [InlineData("", "neini = 3")]
    [InlineData("", "nev = 1")]
    [InlineData("", "nitemax = 1")]
    [InlineData("", "toliter = 0.1")]
    [InlineData("", "rec = 1")]
    public void Each_key_changes_the_outcome(string both, string change)
    {
        Run(both);
        double[] before = [.. Read("out.nc#sst"), .. Read("Output/valc.dat")[..3]];

        Run(both, change);

        Assert.NotEqual(before, [.. Read("out.nc#sst"), .. Read("Output/valc.dat")[..3]]);
    }

    [Fact]
    public void Results_join_the_other_variables_of_a_file_that_is_there()
    {
        File.Copy(_folder["in.nc"], _folder["out.nc"]);
        WriteGher("in.dat", [Scenes, Rows, Columns], Given);

        Run("data = ['@in.dat']", "results = ['@out.nc#filled']");
        Run("results = ['@out.nc#again']");
        Run("results = ['@out.nc#again']");

        using var file = NetCdfFile.Open(_folder["out.nc"]);
        Assert.Equal(["time", "lon", "sst", "big", "mask", "filled", "again"], file.Variables.Select(variable => variable.Name));
        Assert.Equal(["time", "lat", "lon"], file.Dimensions.Select(dimension => dimension.Name));
        Assert.Equal(Given, file.Require("sst").ReadFloats());
        Assert.Equal(Read("out.nc#filled"), Read("out.nc#again"));
    }

    [Fact]
    public void Subscripts_on_a_result_replace_only_that_block()
    {
        File.Copy(_folder["in.nc"], _folder["out.nc"]);
        string[] part = ["data = ['@in.nc#sst(1:4,2:7,3:10)']", "mask = ['@in.nc#mask(1:4,2:7)']"];

        Assert.Contains("the result is 4 by 6 by 8", DineofCommand.Refuse(Init([.. part, "results = ['@out.nc#big(1:4,2:7,:)']"])));
        Run([.. part, "results = ['@out.nc#big(1:4,2:7,3:10)']"]);

        var before = Read("in.nc#big");
        Assert.All(Read("out.nc#big").Index(), found => Assert.Equal(
            (found.Index % Columns, found.Index % Pixels / Columns, found.Index / Pixels) is not ( < 4, >= 1 and < 7, >= 2 and < 10)
                ? before[found.Index]
            : IsSea(found.Index) ? Truth[found.Index] : double.NaN,
            found.Item,
            0.7));
    }

    [Theory]
    [InlineData("results = ['@in.nc#filled']", "is an input")]
    [InlineData($"{WithEofs}\nEOF.V = '@Output/../in.nc#V'", "is an input")]
    [InlineData("results = ['@Output/valc.dat']", "two outputs")]
    [InlineData("results = ['@out.dat(1:2,:,:)']", "subscripts")]
    [InlineData("results = ['@out.nc#sst(1:2,:,:)']", "out.nc: there is no such file")]
    [InlineData("results = ['@in.nc/out.dat']", "not a writable folder")]
    [InlineData("results = ['@']", "a folder")]
    [InlineData("data = ['@absent.dat']", "absent.dat")]
    [InlineData("data = ['@in.nc#salt']", "salt")]
    [InlineData("data = ['@in.nc']", "FILE#VARIABLE")]
    [InlineData("data = ['@in.nc#mask']", "at least 2")]
    [InlineData("data = ['@in.nc#sst(1:5,:,:)']", "the mask is 10 by 8")]
    [InlineData("alpha = 3\ntime = '@in.nc#time'", "unstable")]
    [InlineData("alpha = 0.1\ntime = '@in.nc#lon'", "10 times for 12 scenes")]
    [InlineData("alpha = 0.1\ntime = '@in.nc#mask'", "out of order")]
    [InlineData("clouds = '@in.nc#mask'", "(2, points)")]
    [InlineData("clouds = '@clouds.dat(1:2,:)'", "outside the 72 sea points")]
    [InlineData("clouds = '@clouds.dat(2:3,:)'", "listed twice")]
    [InlineData("clouds = '@clouds.dat(4,:)'", "a gap already")]
    public void A_wrong_run_is_refused_and_writes_nothing(string lines, string words)
    {
        WriteGher("clouds.dat", [2, 4], [73, 1, 1, 17, 1, 1, 1, 1]);
        var input = File.ReadAllBytes(_folder["in.nc"]);

        Assert.Contains(words, DineofCommand.Refuse(Init(lines)));

        Assert.Equal(["clouds.dat", "dineof.init", "in.nc"], Directory.GetFileSystemEntries(_folder.Root).Select(Path.GetFileName).Order());
        Assert.Equal(input, File.ReadAllBytes(_folder["in.nc"]));
    }

    [Fact]
    public void A_run_too_large_for_memory_is_refused() =>
        Assert.Contains("memory", DineofCommand.Run(machine => machine with { Memory = 1_000_000 }, Init()).Refused());

    [Fact]
    public void A_file_of_version_3_leaves_text_modes_that_rebuild_the_result()
    {
        Run("rec = 1", "eof = 1");
        double[][] Table(string name) =>
        [
            .. File.ReadLines(_folder[$"Output/outputEof.{name}"])
                .Select(line => Array.ConvertAll(line.Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture))),
        ];

        var (u, v, sigma, result) = (Table("lftvec"), Table("rghvec"), Table("vlsng"), Read("out.nc#sst"));
        Assert.Equal((Rows * (Columns - 1), Scenes), (u.Length, v.Length));
        Assert.Matches(@"^Mode   1 = +[0-9.]+ %\n", File.ReadAllText(_folder["Output/outputEof.varEx"]));
        foreach (var (point, weights) in u.Index())
        {
            var pixel = (point % Rows * Columns) + 1 + (point / Rows);
            var rebuilt = Number("meandata.val") + weights.Select((weight, mode) => weight * sigma[mode][0] * v[5][mode]).Sum();
            Assert.Equal(result[(5 * Pixels) + pixel], rebuilt, 1e-3);
        }
    }

    [Fact]
    public void Falling_times_filter_as_rising_ones_do()
    {
        WriteGher("rising", [1, Scenes], [.. Enumerable.Range(0, Scenes).Select(scene => (float)(scene * (scene + 3)))]);
        WriteGher("falling", [1, Scenes], [.. Enumerable.Range(0, Scenes).Select(scene => (float)(500 - (scene * (scene + 3))))]);
        Run("alpha = 0.5", "time = '@rising'");
        var rising = Read("out.nc#sst");
        Run("alpha = 0.5", "time = '@falling'");
        Assert.Equal(rising, Read("out.nc#sst"));
    }

    [Fact]
    public void A_mask_is_land_only_at_0_and_9999()
    {
        var document = new NetCdfDocument();
        float[] mask = [0, 9999, -999, .. Enumerable.Repeat(1f, Pixels - 3)];
        var fill = Attributes.Empty.With("_FillValue", -999f);
        document.Add("mask", [document.AddDimension("lat", Rows), document.AddDimension("lon", Columns)], fill, mask);
        document.Save(_folder["mask.nc"], OutputFormat.NetCdf3);

        Assert.Contains("1 pixels of the mask are missing", DineofCommand.Succeed(Init("mask = ['@mask.nc#mask']")).Error);
        Assert.Equal([false, false, true, true], Read("out.nc#sst")[..4].Select(value => value < 100));
    }

    private static bool IsSea(int index) => index % Columns > 0;

    private static float TrueValue(int index)
    {
        var (scene, row, column) = (index / Pixels, index % Pixels / Columns, index % Columns);
        return (float)(20 + (2 * Math.Sin(0.6 * scene) * Math.Cos(0.4 * row)) + (Math.Cos(0.9 * scene) * Math.Sin(0.5 * column))
            + (0.02 * Math.Sin(index * index)));
    }

    private string Init(params string[] lines)
    {
        var text = string.Join('\n', [Basic, .. lines]).Replace("@", _folder.Root + Path.DirectorySeparatorChar, StringComparison.Ordinal);
        File.WriteAllText(_folder["dineof.init"], text);
        return _folder["dineof.init"];
    }

    private void Run(params string[] lines) => DineofCommand.Succeed(Init(lines), "--threads", "1");

    private double Number(string name) => double.Parse(File.ReadAllText(_folder[$"Output/{name}"]), CultureInfo.InvariantCulture);

    private double WithheldRms() => Math.Sqrt(
        Read("Output/CVpoints_initial.dat").Zip(Read("Output/CVpoints_best_estimate.dat"), (one, other) => (one - other) * (one - other))
            .Average());

    private double[] Read(string name)
    {
        if (name.Split('#') is [var path, var variable])
        {
            using var file = NetCdfFile.Open(_folder[path]);
            return file.Require(variable).ReadDoubles();
        }

        using var gher = GherFile.Open(_folder[name]);
        return gher.ReadDoubles();
    }

    private void WriteGher(string name, int[] shape, float[] values)
    {
        using var file = File.Create(_folder[name]);
        GherWriter.Write(
            file, shape, 9999, (plane, row, into) => values.AsSpan(((plane * shape[^2]) + row) * shape[^1], into.Length).CopyTo(into));
    }
}

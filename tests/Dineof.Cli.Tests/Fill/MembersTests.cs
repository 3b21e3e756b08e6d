using System.Globalization;
using Dineof.Cli.Tests.Daily;
using Dineof.Cli.Tests.Support;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;

namespace Dineof.Cli.Tests.Fill;

public sealed class MembersTests : IDisposable
{
    private const int Pixels = 720, Values = 16 * Pixels;

    private readonly FillFolder _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("--method multiscale")]
    [InlineData("--method classic")]
    [InlineData("--tile-size 16")]
    [InlineData("--format netcdf3")]
    public void A_member_keeps_the_observations_and_depends_on_neither_their_number_nor_the_threads(string options)
    {
        var three = Members(_work.Fill([.. options.Split(' '), "--members", "3"]).Folder);
        var two = Members(_work.Fill([.. options.Split(' '), "--members", "2", "--threads", "1"]).Folder);

        Assert.Equal(three[..(2 * Values)], two);
        Assert.NotEqual(two[..Values], two[Values..]);
        Assert.DoesNotContain(TestScenes.Read(_work.Input).Zip(two), pair => float.IsFinite(pair.First) && pair.First != pair.Second);
    }

    [Fact]
    public void Every_format_holds_the_same_members()
    {
        var expected = Members(_work.Fill("--members", "2").Folder);

        using var store = NetCdfFile.Open(Path.Combine(_work.Fill("--members", "2", "--format", "zarr").Folder, "members.zarr"));
        var tiffs = Path.Combine(_work.Fill("--members", "2", "--format", "geotiff").Folder, "members");

        Assert.Equal(expected, store.Require("sst").ReadFloats());
        Assert.Equal("realization", store.Require("realization").Attributes.Text("standard_name"));
        Assert.Equal(expected, Members(_work.Fill("--members", "2", "--format", "ghrsst").Folder));
        Assert.Equal(16, Directory.GetFiles(tiffs).Length);
    }

    [Theory]
    [InlineData("netcdf")]
    [InlineData("netcdf3")]
    public void A_file_also_has_the_members_with_time_first(string format)
    {
        var folder = _work.Fill("--members", "3", "--format", format).Folder;

        var maps = Members(folder).Chunk(Pixels).Index().OrderBy(map => map.Index % 16).SelectMany(map => map.Item);
        Assert.Equal(maps, TestScenes.Read(Path.Combine(folder, "members.nc"), "sst_by_time"));
    }

    [Theory]
    [InlineData("netcdf")]
    [InlineData("netcdf3")]
    public void CDO_reads_the_members_as_levels_on_the_real_time_axis(string format)
    {
        var cdo = Needs.Tool("cdo");
        var folder = _work.Fill("--members", "3", "--format", format).Folder;

        // CDO splits its arguments at spaces, which the folder's name has.
        string Cdo(string arguments) => Programs.Run("sh", "-c", $"cd \"$1\" && \"$0\" -s {arguments}", cdo, folder).Succeeded().Output;
        var dates = Cdo("showdate members.nc");
        Cdo("sellevel,2 members.nc third.nc");

        Assert.Equal(
            Enumerable.Range(0, 16).Select(day => $"{TestScenes.FirstDay.AddDays(day):O}"),
            dates.Split((char[])[' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(Members(folder)[(2 * Values)..], TestScenes.Read(Path.Combine(folder, "third.nc"), "sst_by_time"));
    }

    [Fact]
    public void A_plan_of_tiles_keeps_its_members_and_regions()
    {
        string[] options = ["--tile-size", "20", "--members", "2", "--regions", Regions(pixel => pixel % 2)];
        DineofCommand.Succeed(["tiles", "plan", _work.Input, "--output", _work["plan"], "--no-report", .. options]);
        for (var index = 0; index < 4; index++)
        {
            DineofCommand.Succeed("tiles", "run", _work["plan"], "--index", $"{index}");
        }

        DineofCommand.Succeed("tiles", "merge", _work["plan"]);

        var direct = _work.Fill(options).Folder;
        Assert.Equal(Members(direct), Members(_work["plan"]));
        Assert.Equal(Means(direct), Means(_work["plan"]));
    }

    [Fact]
    public void Means_are_weighted_by_area_and_regions_take_their_flags_names_as_text()
    {
        var flags = Attributes.Empty.With("flag_values", [0.0, 1, 2]).With("flag_meanings", "=north all unused");

        var output = _work.Fill("--regions", Regions(pixel => pixel < 240 ? 0 : pixel < 480 ? 1 : pixel < 690 ? 7 : float.NaN, flags));

        var rows = Means(output.Folder);
        var sea = output.Read().Take(Pixels).Select((value, pixel) => (value, area: double.CosPi((32 - ((pixel / 30) + 0.5) / 12) / 180)))
            .Where(each => float.IsFinite(each.value)).ToList();
        Assert.Equal(["time", "region", "mean", "error", "observed", "units", "error_units", "analysis_mean", "analysis_error"], rows[0]);
        Assert.Equal(["all", "'=north", "all_1", "7"], rows.Where(row => row[0] == "2024-01-01").Select(row => row[1]));
        Assert.Equal(sea.Sum(each => each.value * each.area) / sea.Sum(each => each.area), Number(rows[1][2]), 1e-5);
        Assert.All(rows.Skip(1), row => Assert.InRange(Number(row[3]), 1e-4, 2));
    }

    [Fact]
    public void Logarithms_also_get_the_arithmetic_mean_and_their_mean_has_units()
    {
        // The cells of one row have one area.
        var oneRow = Regions(pixel => pixel / 30 == 10 ? 1 : float.NaN);

        var output = _work.Fill("--transform", "log", "--format", "netcdf", "--regions", oneRow);

        var rows = Means(output.Folder);
        using var file = NetCdfFile.Open(Path.Combine(output.Folder, "filled.nc"));
        var (errors, flags) = (file.Require("sst_error").ReadFloats(), file.Require("sst_flags").ReadFloats());
        var largest = 1.25 * (double)TestScenes.Json(Path.Combine(output.Folder, "summary.json"))["gap_error"];
        var expected = output.Read()
            .Select((value, i) => value * Math.Exp(((int)flags[i] & 1) * Math.Pow(Math.Min(errors[i], largest) * Math.Log(10), 2) / 2))
            .Chunk(Pixels).Select(scene => scene[300..330].Where(double.IsFinite).Average());
        Assert.Equal(["error_units", "arithmetic_mean"], rows[0][6..8]);
        Assert.All(expected.Zip(rows.Where(row => row[1] == "1")), pair => Assert.Equal(pair.First, Number(pair.Second[7]), 1e-5));
        using var modes = NetCdfFile.Open(Path.Combine(output.Folder, "modes.nc"));
        Assert.Equal($"lg(re {file.Require("sst").Attributes.Text("units")})", modes.Require("sst_mean").Attributes.Text("units"));
    }

    [Fact]
    public void Only_the_summary_names_the_folders_of_this_machine()
    {
        var folder = _work["published"];
        DineofCommand.Succeed("fill", _work.Input, "--output", folder, "--format", "netcdf3", "--members", "2", "--modes", "2");

        var own = Path.GetFileName(Path.GetDirectoryName(folder)).Split(' ')[^1];
        var naming = Directory.GetFiles(folder).Where(path => File.ReadAllText(path).Contains(own));
        Assert.Equal(["summary.json"], naming.Select(Path.GetFileName));
        Assert.True(File.Exists(Path.Combine(folder, "report.html")));
    }

    [Fact]
    public void What_is_no_map_of_regions_is_refused_and_the_classic_method_has_no_members_for_stations()
    {
        File.WriteAllLines(_work["buoys.csv"], ["date,a,b", "2024-01-01,1,2", "2024-01-02,,3", "2024-01-03,2,4"]);

        Assert.Contains("whole numbers", _work.Refuse(_work.Input, "--regions", Regions(pixel => pixel / 7f)));
        Assert.Contains("0 regions", _work.Refuse(_work.Input, "--regions", Regions(_ => float.NaN)));
        Assert.Contains("one map is needed", _work.Refuse(_work.Input, "--regions", _work.Input));
        Assert.Contains("--members", _work.Refuse(_work["buoys.csv"], "--members", "2", "--method", "classic"));
    }

    [Fact]
    public void Each_daily_product_has_its_members_and_means_which_go_when_it_does()
    {
        using var daily = new DailyFolders();
        string Beside(int day, string folder, string extension) =>
            Path.Combine(Path.GetDirectoryName(daily.Product(day)), folder, $"{TestScenes.FirstDay.AddDays(day):O}.{extension}");
        daily.Run(19, "--members", "30", "--days", "3");
        Assert.True(File.Exists(Beside(17, "means", "csv")) && File.Exists(Beside(17, "members", "nc")));

        daily.Run(20, "--members", "30", "--days", "2", "--keep-days", "2");

        var fill = TestScenes.Read(daily.Product(20));
        var members = TestScenes.Read(Beside(20, "members", "nc")).Chunk(fill.Length).ToList();
        var errors = TestScenes.Read(daily.Product(20), "sst_error");
        Assert.Null(daily.Refit);
        Assert.All(
            Enumerable.Range(0, fill.Length).Where(pixel => float.IsFinite(fill[pixel])),
            pixel => Assert.Equal(fill[pixel], members.Average(member => member[pixel]), errors[pixel]));
        Assert.StartsWith("2024-01-21", File.ReadAllLines(Beside(20, "means", "csv"))[1], StringComparison.Ordinal);
        Assert.False(File.Exists(Beside(17, "means", "csv")) || File.Exists(Beside(17, "members", "nc")));
    }

    [Fact]
    public void A_validation_scores_the_members_of_the_methods_that_have_them()
    {
        DineofCommand.Succeed("validate", _work.Input, "--output", _work["checked"], "--methods", "multiscale,mean", "--members", "4");

        var methods = TestScenes.Json(_work["checked/validation.json"])["methods"];
        var scored = methods["multiscale"];
        Assert.InRange((double)scored["crps"] / (double)scored["mae"], 0.6, 0.9);
        Assert.Equal(5, scored["members"]["rank_histogram"].AsArray().Count);
        Assert.True((double)scored["members"]["variogram"][0]["members"] > (double)scored["members"]["variogram"][0]["fill"]);
        Assert.Null(methods["mean"]["members"]);
    }

    private static float[] Members(string folder) => TestScenes.Read(Path.Combine(folder, "members.nc"));

    private static string[][] Means(string folder) => [.. File.ReadLines(Path.Combine(folder, "means.csv")).Select(row => row.Split(','))];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private string Regions(Func<int, float> number, Attributes attributes = null)
    {
        var document = new NetCdfDocument();
        DocumentDimension[] grid = [document.AddDimension("y", 24), document.AddDimension("x", 30)];
        document.Add("region", grid, attributes ?? Attributes.Empty, [.. Enumerable.Range(0, Pixels).Select(number)]);
        document.Save(_work["regions.nc"]);
        return _work["regions.nc"] + "#region";
    }
}

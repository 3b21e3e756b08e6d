using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Support;
using Dineof.Formats.Model;
using Dineof.Workflows.Daily;
using Dineof.Workflows.Running;

namespace Dineof.Cli.Tests.Daily;

public sealed class CatalogueTests : IDisposable
{
    private readonly DailyFolders _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("netcdf", "dineof-daily")]
    [InlineData("geotiff", "dineof-daily")]
    [InlineData("ghrsst", "DINEOF-LOCAL-L4-REGIONAL-v1.0")]
    public void A_STAC_client_reads_it_in_a_folder_that_has_moved(string format, string id)
    {
        var python = Needs.Python("pystac", "jsonschema");
        Array.ForEach([18, 19], day => _work.Run(day, "--format", format, "--members", "2"));
        Directory.Move(_work.Output, _work.Output = _work["moved"]);

        var script = Path.Combine(Needs.RepositoryRoot, "tests", "readers", "read_catalogue.py");
        var read = Programs.Run(python, script, _work.In("catalog.json")).Succeeded().Output;

        Assert.Equal(
            $"""
            {id} 10 30 13 32 2024-01-17 2024-01-20
            2024-01-17 final 2 sst_20240117.nc
            2024-01-18 interim 2 sst_20240118.nc
            2024-01-19 interim 2 sst_20240119.nc
            2024-01-20 interim 1 sst_20240120.nc

            """,
            read);
        AssertTrue();
    }

    [Fact]
    public void It_follows_retention_other_options_and_files_that_are_deleted()
    {
        Array.ForEach([15, 17], day => _work.Run(day, "--members", "2"));
        _work.Run(18, "--format", "geotiff", "--keep-days", "5");
        AssertTrue();

        Directory.Delete(_work.In("members"), recursive: true);
        _work.Run(19);
        AssertTrue();

        File.Delete(_work.Product(14));
        File.Delete(_work.In("means/2024-01-15.csv"));
        _work.Run(19);
        AssertTrue();
    }

    [Fact]
    public void It_is_made_again_as_it_was_from_the_products_alone()
    {
        Array.ForEach([18, 19], day => _work.Run(day));
        var before = _work.Snapshot();
        Directory.Delete(_work.In("stac"), recursive: true);
        File.WriteAllText(_work.In("catalog.json"), File.ReadAllText(_work.In("catalog.json"))[..60]);

        _work.Run(19);

        Assert.Equal(before, _work.Snapshot());
    }

    /// <summary>A folder in a file's place stops the moves at that file, as a kill would.</summary>
    [Theory]
    [InlineData("means/2024-01-17.csv")]
    [InlineData("stac/2024-01-17.json")]
    [InlineData("2024-01-18.nc")]
    [InlineData("stac/2024-01-19.json")]
    [InlineData("stac/collection.json")]
    public void A_run_that_ends_between_two_files_is_made_good_by_the_next(string name)
    {
        _work.Run(18);
        var start = _work.Copy("start");
        _work.Run(19);
        var undisturbed = _work.Snapshot();
        _work.Output = start;
        File.Move(_work.In(name), _work["aside"]);
        Directory.CreateDirectory(_work.In(name));
        Assert.Equal(1, _work.Attempt("daily").ExitCode);
        Directory.Delete(_work.In(name));
        File.Move(_work["aside"], _work.In(name));

        _work.Run(19);

        AssertTrue();
        Assert.All(undisturbed.Where(file => file.Key.StartsWith("stac", StringComparison.Ordinal)), file => Assert.Equal(
            Versions(Convert.FromBase64String(file.Value)), Versions(File.ReadAllBytes(_work.In(file.Key)))));

        static string Versions(byte[] item) => $"{StacItem.VersionIn(JsonNode.Parse(item).AsObject())}";
    }

    [Fact]
    public void The_catalogue_of_somebody_else_stays()
    {
        Directory.CreateDirectory(_work.In("stac"));
        string[] theirs = [_work.In("catalog.json"), _work.In("stac/2024-01-20.json"), _work.In("stac/2020-01-01.json")];
        Array.ForEach(theirs, path => File.WriteAllText(path, "{}"));

        Assert.Contains("catalog.json is not a file that a daily job wrote", _work.Run(19).Error);

        Assert.All(theirs, path => Assert.Equal("{}", File.ReadAllText(path)));
    }

    [Theory]
    [InlineData(170.5, 20, 170, -170)]
    [InlineData(160.5, 20, 160, 180)]
    [InlineData(180.5, 20, -180, -160)]
    [InlineData(350.5, 20, -10, 10)]
    [InlineData(0.5, 360, -180, 180)]
    [InlineData(0.5, 350, 0, -10)]
    public void A_footprint_is_the_box_of_the_pixels_edges(double first, int columns, double west, double east)
    {
        var longitudes = Enumerable.Range(0, columns).Select(column => (first + column) % 360);
        var grid = new Grid(new("lat", 2, [89.5, 88.5], Attributes.Empty), new("lon", columns, [.. longitudes], Attributes.Empty));

        Assert.Equal(new(west, 88, east, 90), Footprint.Of(grid with { IsGeographic = true }, "grid"));
    }

    /// <summary>The collection lists every day, and each item all of its day's files, with their checksums.</summary>
    private void AssertTrue()
    {
        var links = TestScenes.Json(_work.In("stac/collection.json"))["links"].AsArray().Where(link => (string)link["rel"] == "item");
        string[] items = [.. links.Select(link => Path.GetFullPath(_work.In($"stac/{link["href"]}")))];
        var assets = items.SelectMany(item => TestScenes.Json(item)["assets"].AsObject())
            .Select(asset => $"{asset.Value["href"]} {asset.Value["file:checksum"]}");

        Assert.Equal(Directory.GetFiles(_work.In("stac"), "2*").Order(), items);
        var files = ProductFiles.Named(_work.Output).Select(file => $"../{file.Name} 1220{Digest.OfFile(file.Path)}");
        Assert.Equal(files.Order(), assets.Order());
        Assert.False(File.Exists(_work.In("state/uncatalogued.txt")));
    }
}

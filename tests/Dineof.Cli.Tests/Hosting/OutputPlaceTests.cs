using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Hosting;

public sealed class OutputPlaceTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public OutputPlaceTests() =>
        Enumerable.Range(0, 12).ToList().ForEach(day => TestScenes.Scene(_folder["in/2024"], TestScenes.Sea(), day));

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("fill", "in")]
    [InlineData("validate", "in")]
    [InlineData("eof", "in")]
    [InlineData("tiles", "plan", "in", "--tile-size", "24")]
    [InlineData("daily", "--input", "in")]
    [InlineData("worker", "--input", "in")]
    [InlineData("health")]
    [InlineData("sample")]
    public void An_address_is_no_output_folder(params string[] command) => Assert.All(
        ["ftp://127.0.0.1:1/out", "GS://bucket", "file:///out", _folder["ftp:/127.0.0.1:1/out"]],
        address => Assert.Contains("cannot be written to an address", DineofCommand.Refuse([.. command, "--output", address])));

    [Theory]
    [InlineData("in/out", "fill")]
    [InlineData("in", "fill", "--format", "geotiff")]
    [InlineData("in/2024", "fill", "--members", "2")]
    [InlineData("in/out", "fill", "--format", "zarr")]
    [InlineData("in/out", "validate", "--repeats", "1", "--methods", "mean")]
    [InlineData("in/out", "eof")]
    [InlineData("in/out", "tiles", "plan", "--tile-size", "24")]
    public void A_result_inside_the_input_is_not_taken_for_scenes(string output, params string[] command)
    {
        DineofCommand.Succeed([.. command, _folder["in"], "--output", _folder[output], "--no-report"]);

        // The last two are what a shell makes of in/* and in/*/*.
        string[] top = Visible(_folder["in"]);
        string[][] inputs =
        [
            [_folder["in"]], [_folder["in/*"]], [_folder["in/**/*"]], [_folder["in/**/*.nc"]],
            top, [.. top.Where(Directory.Exists).SelectMany(Visible)],
        ];
        Assert.All(inputs, input => Assert.Equal(12, Scenes(input)));
        DineofCommand.Succeed([.. command, _folder["in"], "--output", _folder[output], "--no-report", "--overwrite"]);
    }

    [Fact]
    public void A_result_that_is_named_is_read()
    {
        DineofCommand.Succeed("fill", _folder["in"], "--to", "2024-01-10", "--output", _folder["out"], "--no-report");
        DineofCommand.Succeed("fill", _folder["in"], "--output", _folder["tiffs"], "--format", "geotiff", "--no-report");

        Assert.Equal(10, Scenes(_folder["o*/filled.nc"]));
        Assert.Equal(11, Scenes(_folder["out/filled.nc#sst"], _folder["in/2024/sst_20240112.nc"]));
        Assert.Equal(12, Scenes(_folder["tiffs/filled"]));
        Assert.Equal(12, Scenes(Visible(_folder["tiffs/error"])));
    }

    private static string[] Visible(string folder) =>
        [.. Directory.GetFileSystemEntries(folder).Where(path => !Path.GetFileName(path).StartsWith('.'))];

    private static int Scenes(params string[] inputs) =>
        (int)System.Text.Json.Nodes.JsonNode.Parse(DineofCommand.Succeed(["inspect", .. inputs, "--json"]).Output)["scenes"];
}

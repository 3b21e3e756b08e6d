using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Support;
using Dineof.Scenes;

namespace Dineof.Cli.Tests.Inspect;

public sealed class InspectTests : IDisposable
{
    private const float Gap = float.NaN;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Observed_and_mean_come_before_the_mask_and_cloud_cover_after_it()
    {
        var cube = Cube([1, 2, Gap, 9], [Gap, Gap, Gap, Gap]);
        var json = Json(cube, "--mask", TestScenes.Mask(_folder["mask.nc"], 2, 2, [true, true, true, false]));

        Assert.Equal(
            ("sst", "degree_C", 2, 2, 2),
            ((string)json["variable"], (string)json["units"], (int)json["scenes"], (int)json["rows"], (int)json["columns"]));
        Assert.Equal((3, 4.0, 3), ((int)json["observed"], (double)json["mean"], (int)json["sea_pixels"]));
        Assert.Equal(2 / 3.0, (double)json["cloud_cover"], 1e-9);
        Assert.Equal([0.3333, 1], json["scene_cloud_cover"].AsArray().GetValues<double>());
        Assert.Equal(["2024-01-01T00:00:00Z", "2024-01-02T00:00:00Z"], json["times"].AsArray().GetValues<string>());
    }

    [Fact]
    public void An_empty_scene_is_accepted()
    {
        var json = Json(Cube([Gap, Gap, Gap, Gap]));
        Assert.Equal(0, (int)json["observed"]);
        Assert.Null(json["mean"]);
        Assert.Contains("Every value is missing.", json["warnings"].AsArray().GetValues<string>());
    }

    [Fact]
    public void People_are_told_what_was_found_and_what_looks_wrong()
    {
        var cube = Cube([20, 21, 22, -999], [20, Gap, Gap, Gap]);
        var text = DineofCommand.Run(surroundings => surroundings with { Memory = 1_000_000 }, "inspect", cube).Succeeded().Output;

        Assert.Contains("sst, in degree_C", text);
        Assert.Contains("2, from 2024-01-01 to 2024-01-02; usual step 1 day", text);
        Assert.Contains("33.3% of 3 sea pixels", text);
        Assert.Contains("left out by the undeclared code -999", text);
        Assert.Contains("needs more memory than the 1 MB available", text);
    }

    [Fact]
    public void A_missing_file_is_named() => Assert.Contains("absent.nc", DineofCommand.Refuse("inspect", _folder["absent.nc"]));

    private static JsonNode Json(params string[] arguments) =>
        JsonNode.Parse(DineofCommand.Succeed(["inspect", "--json", .. arguments]).Output);

    private string Cube(params float[][] scenes) => TestScenes.Cube(_folder["cube.nc"], new SceneSeries(2, 2, scenes));
}

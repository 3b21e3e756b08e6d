using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Support;
using Dineof.Scenes;
using Dineof.Synthetic;

namespace Dineof.Cli.Tests.Fill;

/// <summary>Land costs little, so a job is refused by the sea that its scenes show, and not by its grid.</summary>
public sealed class LakeMemoryTests : IDisposable
{
    private const int Side = 100, Scenes = 40;

    private readonly TempFolder _folder = new();
    private readonly SceneSeries _sea = new SyntheticSea(Side, Side, Scenes, landFraction: 0).Series();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("fill")]
    [InlineData("validate", "--repeats", "1")]
    [InlineData("daily", "--date", "2024-02-09")]
    public void A_lake_is_done_in_a_memory_that_a_sea_which_shows_late_is_refused_in(string command, params string[] options)
    {
        var lake = Cube("lake", (_, pixel) => pixel < 3 * Side);
        var flooded = Cube("flooded", (scene, pixel) => pixel < 3 * Side || scene >= Scenes - 5);
        var memory = (Needs(lake) + Needs(flooded)) / 2;
        string[] start = command == "daily" ? [command, "--input"] : [command];
        ProgramResult Attempt(string input) => DineofCommand.Run(
            world => world with { Memory = memory }, [.. start, input, "--output", input + ".out", "--no-report", .. options]);

        Attempt(lake).Succeeded();
        Assert.Contains("of memory", Attempt(flooded).Refused());
    }

    private static long Needs(string input) =>
        (long)(double)JsonNode.Parse(DineofCommand.Succeed("inspect", input, "--json").Output)["fill_memory_bytes"];

    private string Cube(string name, Func<int, int, bool> isWater)
    {
        float[] Scene(int scene) => [.. _sea.Scenes[scene].Select((value, pixel) => isWater(scene, pixel) ? value : float.NaN)];
        return TestScenes.Cube(_folder[$"{name}.nc"], new(Side, Side, [.. Enumerable.Range(0, Scenes).Select(Scene)], [.. _sea.Days]));
    }
}

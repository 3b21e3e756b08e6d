using Dineof.Cli.Tests.Support;
using Dineof.Scenes;

namespace Dineof.Cli.Tests.Inspect;

/// <summary>On scenes in which 20 observations are a fill value that the file does not declare.</summary>
public sealed class DoubtsTests : IDisposable
{
    private const string Doubt = "left out by the undeclared code -555";

    private readonly TempFolder _folder = new();
    private readonly string _input;

    public DoubtsTests()
    {
        var sea = TestScenes.Sea();
        var scenes = Enumerable.Range(0, 16).Select(scene => new float[24 * 30]).ToArray();
        foreach (var (scene, values) in scenes.Index())
        {
            sea.Observe(scene, values);
        }

        foreach (var pixel in Enumerable.Range(0, scenes[^1].Length).Where(pixel => sea.Sea[pixel]).Take(20))
        {
            scenes[^1][pixel] = -555;
        }

        var days = Enumerable.Range(0, scenes.Length).Select(day => (double)day);
        _input = TestScenes.Cube(_folder["in/a.nc"], new SceneSeries(24, 30, scenes, [.. days], sea.Sea));
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("summary.json", "fill")]
    [InlineData("summary.json", "fill", "--tile-size", "20")]
    [InlineData("summary.json", "eof", "--modes", "2")]
    [InlineData("validation.json", "validate")]
    public void Every_command_tells_of_the_same_code_in_its_log_its_summary_and_its_report(string summary, params string[] command)
    {
        var result = DineofCommand.Succeed([.. command, _input, "--output", _folder["out"]]);
        Assert.Contains(Doubt, result.Error);
        Assert.Contains("--as-declared", result.Error);
        Assert.Contains(Doubt, File.ReadAllText(_folder[$"out/{summary}"]));
        Assert.Contains(Doubt, File.ReadAllText(_folder["out/report.html"]));
    }

    [Fact]
    public void Inspect_and_daily_tell_it_too()
    {
        Assert.Contains(Doubt, DineofCommand.Succeed("inspect", _input, "--json").Output);
        DineofCommand.Succeed("daily", "--input", _input, "--output", _folder["out"], "--date", "2024-01-16", "--no-report");
        Assert.Contains(Doubt, File.ReadAllText(_folder["out/status.json"]));
    }

    [Fact]
    public void A_plan_of_tiles_keeps_the_option_that_settles_it()
    {
        var plan = DineofCommand.Succeed(
            "tiles", "plan", _input, "--output", _folder["out"], "--tile-size", "40", "--missing-value", "-555");
        DineofCommand.Succeed("tiles", "run", _folder["out"], "--index", "0");
        var merge = DineofCommand.Succeed("tiles", "merge", _folder["out"]);
        Assert.DoesNotContain(Doubt, plan.Error + merge.Error);
        Assert.DoesNotContain(TestScenes.Read(_folder["out/filled.nc"]), value => value < -100);
    }

    [Fact]
    public void What_has_no_logarithm_is_counted() => Assert.Matches(
        "20 of [0-9,]+ observations .* are zero or negative",
        DineofCommand.Succeed("fill", _input, "--output", _folder["out"], "--transform", "log", "--as-declared", "--no-report").Error);

    [Fact]
    public void A_rule_that_leaves_nothing_is_named() => Assert.Matches(
        "no observation is left.*the rule sst>100.*--quality",
        DineofCommand.Refuse("fill", _input, "--output", _folder["out"], "--quality", "sst>100"));
}

using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Support;
using Dineof.Synthetic;

namespace Dineof.Cli.Tests.Validate;

public sealed class ValidateCommandTests : IDisposable
{
    private static readonly SyntheticSea Sea = TestScenes.Sea();

    private readonly TempFolder _folder = new();
    private readonly string _cube;
    private int _runs;

    public ValidateCommandTests() => _cube = TestScenes.Cube(_folder["sst.nc"], Sea.Series());

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_compares_seven_methods_and_leaves_figures_masks_and_a_report()
    {
        var output = DineofCommand.Succeed("validate", _cube, "--max-modes", "3", "--repeats", "2", "--output", _folder["out"]).Output;
        var json = TestScenes.Json(_folder["out/validation.json"]);

        Assert.Equal(
            ["multiscale", "classic", "eof-oi", "oi", "mean", "linear", "cycle"],
            json["methods"].AsObject().Select(method => method.Key));
        Assert.All(json["methods"].AsObject(), method =>
            Assert.All(["rms", "mae", "correlation", "seconds"], key => Assert.True((double)method.Value[key] > 0)));
        Assert.All(json["methods"].AsObject(), method => Assert.Equal(method.Key != "linear", (double?)method.Value["coverage_95"] > 0));
        Assert.Equal((int)json["repeats"][1]["hidden"], TestScenes.Read(_folder["out/withheld.nc"], "withheld_2").Sum());
        Assert.Matches($"Pixel mean +{Rms(json, "mean"):0.000} ", output);
        Assert.Contains("Truth against fill", File.ReadAllText(_folder["out/report.html"]));
        Assert.Contains("--overwrite", DineofCommand.Refuse("validate", _cube, "--output", _folder["out"]));
    }

    [Fact]
    public void A_named_cycle_is_for_the_methods_that_fit_one()
    {
        string[] options = ["--methods", "classic,mean,cycle", "--max-modes", "2", "--repeats", "1"];

        var (usual, yearly) = (Validate(options), Validate([.. options, "--cycle", "year"]));

        Assert.Equal(Rms(usual, "classic"), Rms(yearly, "classic"));
        Assert.Equal(Rms(usual, "mean"), Rms(usual, "cycle"));
        Assert.NotEqual(Rms(yearly, "mean"), Rms(yearly, "cycle"));
    }

    [Fact]
    public void A_saved_mask_and_its_seed_give_the_same_figures_again()
    {
        var first = Validate("--methods", "classic", "--max-modes", "3", "--repeats", "2");
        var again = Validate(
            "--methods", "classic", "--max-modes", "3", "--seed", "2", "--withhold", _folder[$"1/{first["repeats"][1]["mask"]}"]);

        Assert.Equal((double)first["methods"]["classic"]["by_repeat"][1]["rms"], Rms(again, "classic"));
        Assert.Single(again["repeats"].AsArray());
        Assert.False(File.Exists(_folder["2/report.html"]));
    }

    [Fact]
    public void The_scenes_and_the_cover_are_those_asked_for_and_win_over_the_preset()
    {
        Assert.Equal(0.58, (double)Validate("--methods", "mean", "--preset", "adriatic")["cover_after"], 0.002);
        var json = Validate("--methods", "mean", "--preset", "adriatic", "--scenes", "2", "--cover", "0.7");
        Assert.Equal((2, 0.7), (json["scenes"].AsArray().Count, Math.Round((double)json["cover_after"], 2)));
    }

    [Theory]
    [InlineData("--oi-length", "5")]
    [InlineData("--oi-days", "20")]
    [InlineData("--oi-noise", "1")]
    [InlineData("--max-cover", "0.5")]
    [InlineData("--seed", "7")]
    [InlineData("--transform", "log")]
    public void An_option_changes_the_result(string option, string value) =>
        Assert.NotEqual(Rms(Validate("--methods", "oi"), "oi"), Rms(Validate("--methods", "oi", option, value), "oi"));

    [Fact]
    public void A_second_variable_takes_part_in_the_fit()
    {
        string[] classic = ["--methods", "classic", "--modes", "4", "--repeats", "1"];
        var truth = TestScenes.Cube(_folder["model.nc"], Sea.TruthSeries(), "model");

        Assert.NotEqual(Rms(Validate(classic), "classic"), Rms(Validate([.. classic, "--with", truth]), "classic"));
    }

    [Fact]
    public void Measurements_in_kelvin_are_matched_converted_and_listed()
    {
        var pixel = Array.IndexOf(Sea.Sea, true);
        var place = $"{32 - (2 * ((pixel / 30) + 0.5) / 24)},{10 + (3 * ((pixel % 30) + 0.5) / 30)}";
        var rows = Enumerable.Range(0, Sea.Count)
            .Select(day => $"{TestScenes.FirstDay.AddDays(day):O},{place},{Sea.Truth(day)[pixel] + 273.15}");
        File.WriteAllLines(_folder["buoy.csv"], ["date,lat,lon,sst", .. rows, $"2030-01-01,{place},290"]);

        var inSitu = Validate("--methods", "oi", "--in-situ", _folder["buoy.csv"])["in_situ"];

        Assert.Equal((17, 16, 1), ((int)inSitu["rows"], (int)inSitu["used"], (int)inSitu["unused"]["no_scene"]["rows"]));
        Assert.Equal(16, (int)inSitu["clear_before"]["count"] + (int)inSitu["cloudy"]["oi"]["count"]);
        Assert.InRange((double)inSitu["clear_before"]["rms"], 0.01, 0.2);
        Assert.Equal(17, File.ReadAllLines(_folder["1/match-ups.csv"]).Length);
    }

    [Fact]
    public void The_analysis_is_scored_beside_the_fill()
    {
        var pixel = Array.IndexOf(Sea.Sea, true);
        var place = $"{32 - (2 * ((pixel / 30) + 0.5) / 24)},{10 + (3 * ((pixel % 30) + 0.5) / 30)}";
        var rows = Enumerable.Range(0, Sea.Count).Select(day => $"{TestScenes.FirstDay.AddDays(day):O},{place},{Sea.Truth(day)[pixel]}");
        File.WriteAllLines(_folder["buoy.csv"], ["date,lat,lon,sst", .. rows]);

        var output = DineofCommand.Succeed(
            "validate", _cube, "--methods", "multiscale", "--repeats", "1", "--in-situ", _folder["buoy.csv"], "--output", _folder["out"]);

        var analysis = TestScenes.Json(_folder["out/validation.json"])["in_situ"]["analysis"];
        Assert.Equal(16, (int)analysis["clear"]["count"] + (int)analysis["cloudy"]["count"]);
        Assert.InRange((double)analysis["cloudy"]["coverage_95"], 0.5, 1);
        Assert.Matches(@"Analysis +0\.\d+ ", output.Output);
        Assert.EndsWith(",multiscale,analysis", File.ReadLines(_folder["out/match-ups.csv"]).First(), StringComparison.Ordinal);
        Assert.Contains("Multiscale analysis", File.ReadAllText(_folder["out/report.html"]));
    }

    [Theory]
    [InlineData("sst", "degree_C", -1)]
    [InlineData("chlor_a", "mg m-3", 1)]
    public void Leaks_have_the_sign_that_cloud_has_for_the_variable_and_their_cost_is_shown(string name, string units, int sign)
    {
        var cube = TestScenes.Cube(_folder["leaky.nc"], Sea.Series(), name, units: units);

        var output = DineofCommand.Succeed("validate", cube, "--leaks", "--methods", "multiscale,oi", "--output", _folder["out"]).Output;

        var json = TestScenes.Json(_folder["out/validation.json"]);
        var (multiscale, oi) = (json["methods"]["multiscale"], json["methods"]["oi"]);
        Assert.Equal(sign, (int)json["leaks"]["sign"]);
        Assert.Equal(sign, Math.Sign((double)oi["bias"] - (double)oi["leaks"]["without"]["bias"]));
        Assert.Equal(json["repeats"].AsArray().Sum(repeat => (int)repeat["hidden"]), (int)json["leaks"]["count"] + (int)oi["count"]);
        Assert.InRange((double)multiscale["leaks"]["flagged"], 0, 1);
        Assert.Null(oi["leaks"]["flagged"]);
        Assert.Contains("Flagged", output);
        Assert.Contains("What missed cloud costs", File.ReadAllText(_folder["out/report.html"]));
    }

    [Fact]
    public void Each_in_situ_option_is_needed_for_a_table_that_leaves_everything_open()
    {
        var pixel = Array.IndexOf(Sea.Sea, true);
        var place = $"{32 - (2 * ((pixel / 30) + 0.5) / 24)},{10 + (3 * ((pixel % 30) + 0.5) / 30)}";
        File.WriteAllText(
            _folder["buoy.csv"], $"time,lat,lon,depth,a,b\n01/02/2024 00:00,{place},8,1,{32 + (1.8 * Sea.Truth(15)[pixel])}\n");
        string[][] options =
        [
            ["--in-situ-column", "b"], ["--in-situ-units", "fahrenheit"], ["--in-situ-depth", "10"], ["--in-situ-hours", "400"],
            ["--date-order", "dmy"],
        ];
        string[] common = ["--methods", "mean", "--in-situ", _folder["buoy.csv"]];

        Assert.Equal(1, (int)Validate([.. common, .. options.SelectMany(option => option)])["in_situ"]["used"]);
        Assert.All(
            options,
            without => Assert.Contains("buoy.csv", Refuse([.. common, .. options.Except([without]).SelectMany(option => option)])));
    }

    [Theory]
    [InlineData("some of multiscale,classic", "--methods", "kriging")]
    [InlineData("--cover", "--cover", "58")]
    [InlineData("--cover has no effect with --withhold", "--cover", "0.5", "--withhold", "mask.nc#v")]
    [InlineData("--gap-length has no effect", "--gap-length", "3")]
    [InlineData("--cover has no effect with --gaps newest", "--gaps", "newest", "--cover", "0.5")]
    [InlineData("--leaks has no effect with --gaps scenes", "--gaps", "scenes", "--leaks")]
    [InlineData("--oi-days has no effect", "--methods", "mean", "--oi-days", "3")]
    [InlineData("--in-situ-hours has no effect", "--in-situ-hours", "3")]
    [InlineData("absent.csv", "--in-situ", "absent.csv")]
    [InlineData("absent.nc", "--withhold", "absent.nc#v")]
    [InlineData("sst.nc: No scene is clear enough", "--max-cover", "0.01")]
    public void Wrong_settings_are_refused_and_leave_nothing(string message, params string[] options)
    {
        Assert.Contains(message, Refuse(options));
        Assert.False(Directory.Exists(_folder["refused"]));
    }

    private static double Rms(JsonNode json, string method) => (double)json["methods"][method]["rms"];

    private string Refuse(string[] options) => DineofCommand.Refuse(["validate", _cube, "--output", _folder["refused"], .. options]);

    private JsonNode Validate(params string[] options)
    {
        var output = _folder[$"{++_runs}"];
        DineofCommand.Succeed(["validate", _cube, "--no-report", "--output", output, .. options]);
        return TestScenes.Json(Path.Combine(output, "validation.json"));
    }
}

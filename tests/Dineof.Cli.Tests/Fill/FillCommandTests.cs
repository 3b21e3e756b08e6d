using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Fill;

public sealed class FillCommandTests : IDisposable
{
    private readonly FillFolder _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public void A_fill_keeps_the_observations_fills_the_sea_and_says_where_things_are()
    {
        var said = DineofCommand.Succeed("fill", _work.Input, "--output", _work["out"]).Output;

        var output = new FillOutput(_work["out"]);
        var filled = output.Read();
        Assert.All(_work.Given.Zip(filled).Where(pair => float.IsFinite(pair.First)), pair => Assert.Equal(pair.First, pair.Second));
        Assert.Equal(16 * (int)output.Summary["sea_pixels"], filled.Count(float.IsFinite));
        Assert.Equal(("multiscale", 16), ((string)output.Summary["method"], (int)output.Summary["scenes"]));
        Assert.InRange((double)output.Summary["cv_rms"], 0.01, 1);
        Assert.Equal(["modes", "rms", "iterations"], output.Summary["cv_curve"][0].AsObject().Select(item => item.Key));
        Assert.True((double)output.Summary["timings"]["report"] > 0);
        foreach (var name in new[] { "filled.nc", "modes.nc", "report.html", "summary.json" })
        {
            Assert.True(File.Exists(Path.Combine(_work["out"], name)));
            Assert.Contains(name, said);
        }
    }

    [Fact]
    public void The_summarys_settings_repeat_the_fill()
    {
        var first = _work.Fill("--method", "classic", "--seed", "5", "--max-modes", "3");
        File.WriteAllText(_work["again.json"], first.Summary["settings"].ToJsonString());

        DineofCommand.Succeed("fill", "--config", _work["again.json"], "--output", _work["again"]);

        Assert.Equal(first.Read(), new FillOutput(_work["again"]).Read());
        Assert.False(File.Exists(_work["again/report.html"]));
    }

    [Fact]
    public void An_earlier_result_is_replaced_only_on_request()
    {
        var earlier = _work.Fill("--modes", "1");
        string[] again = ["fill", _work.Input, "--output", earlier.Folder, "--no-report", "--modes", "2"];

        Assert.Contains("--overwrite", DineofCommand.Refuse(again));
        Assert.Equal(1, (int)earlier.Summary["modes"]);
        DineofCommand.Succeed([.. again, "--overwrite"]);
        Assert.Equal(2, (int)earlier.Summary["modes"]);
    }

    [Fact]
    public void No_input_is_ever_overwritten()
    {
        var earlier = _work.Fill();
        var before = File.ReadAllBytes(earlier.Modes);
        string[] overwrite = ["--output", earlier.Folder, "--no-report", "--overwrite"];

        Assert.Contains("is an input", DineofCommand.Refuse(["fill", earlier.Filled + "#sst", .. overwrite]));
        Assert.Contains("is an input", DineofCommand.Refuse(["fill", _work.Input, "--use-modes", earlier.Modes, .. overwrite]));
        Assert.Equal(before, File.ReadAllBytes(earlier.Modes));
    }

    [Fact]
    public void A_job_too_large_for_the_memory_is_refused_with_the_estimate()
    {
        var result = DineofCommand.Run(world => world with { Memory = 10_000_000 }, "fill", _work.Input, "--output", _work["out"]);

        Assert.Matches(@"in\.nc: this needs about \d+ MB of memory, and 10 MB is available.*--tile-size", result.Refused());
        Assert.False(Directory.Exists(_work["out"]));
    }

    [Fact]
    public void A_refusal_by_the_mathematics_names_the_file()
    {
        Assert.Contains("blank.nc", _work.Refuse(_work.Changed("blank.nc", (_, _, _) => float.NaN)));
        Assert.Contains("in.nc", _work.Refuse(_work.Input, "--to", "2024-01-01", "--mask", "none", "--method", "classic"));
    }

    [Fact]
    public void A_station_table_is_filled_as_a_table_and_its_options_are_warned_of_for_scenes()
    {
        var rows =
            Enumerable.Range(0, 30).Select(day => $"2024-01-{day + 1:00},{Math.Sin(day)},{(day == 9 ? "" : 2 * Math.Sin(day))},{day % 3}");
        File.WriteAllLines(_work["buoys.csv"], ["date,a,b,c", .. rows]);

        Assert.True(File.Exists(Path.Combine(_work.FillOf(_work["buoys.csv"]).Folder, "filled.csv")));
        Assert.Contains("--station-column has no effect", _work.Fill("--station-column", "id").Summary["warnings"].ToJsonString());
    }

    [Fact]
    public void Saved_modes_fill_a_single_new_scene_in_their_own_transform()
    {
        var modes = _work.Fill("--transform", "log").Modes;
        var scene = TestScenes.Scene(_work["new"], _work.Sea, 8);

        var projected = _work.FillOf(scene, "--use-modes", modes, "--max-modes", "2");

        var (values, truth) = (projected.Read(), _work.Sea.Truth(8));
        var misses = values.Zip(truth, (value, real) => Math.Abs(value - real)).Where(float.IsFinite).ToList();
        Assert.Equal(_work.Series.SeaPixels, misses.Count);
        Assert.InRange(misses.Average(), 0, 0.4);
        Assert.Equal(("projection", "log"), ((string)projected.Summary["method"], (string)projected.Summary["transform"]));
        Assert.Contains("--max-modes has no effect", projected.Summary["warnings"].ToJsonString());
        Assert.Contains("transform 'log'", _work.Refuse(scene, "--use-modes", modes, "--transform", "none"));
        Assert.Contains("tiles", _work.Refuse(scene, "--use-modes", modes, "--tile-size", "16"));
    }
}

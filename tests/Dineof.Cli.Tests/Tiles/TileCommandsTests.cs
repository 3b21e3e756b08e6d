using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Support;
using Dineof.Synthetic;

namespace Dineof.Cli.Tests.Tiles;

public sealed class TileCommandsTests : IDisposable
{
    private readonly TileJobFixture _job = new();

    public void Dispose() => _job.Dispose();

    [Fact]
    public void Separate_runs_in_any_order_leave_what_fill_leaves()
    {
        var other = TestScenes.Cube(_job.Folder["chl.nc"], new SyntheticSea(12, 15, 16, seed: 5).Series(), "chl");
        string[] options = [.. _job.Fill.Except(["--no-report"]), "--with", other, "--oi-error", "--outliers", "remove", "--seed", "4"];
        DineofCommand.Succeed(["fill", .. options, "--output", _job.Folder["direct"]]);

        Assert.Equal("2", DineofCommand.Succeed(["tiles", "plan", .. options, "--output", _job.Folder["planned"]]).Output.Trim());
        Directory.Move(_job.Folder["planned"], _job.Job);
        _job.Run(1).Succeeded();
        DineofCommand.Run(world => world with { Variables = new Dictionary<string, string> { ["DINEOF_SEED"] = "9" } }, "tiles", "run",
            _job.Job, "--index", "0", "--threads", "3").Succeeded();
        _job.Merge().Succeeded();

        Assert.Equal([.. Names(_job.Folder["direct"]), "tiles"], Names(_job.Job));
        Assert.Contains("report.html", Names(_job.Job));
        foreach (var variable in new[] { "sst", "sst_error", "sst_flags", "sst_oi_error", "chl", "sst_modes" })
        {
            var file = variable == "sst_modes" ? "modes" : "filled";
            Assert.Equal(
                TestScenes.Read(_job.Folder[$"direct/{file}.nc"], variable), TestScenes.Read(_job.Folder[$"job/{file}.nc"], variable));
        }

        Assert.Equal((double)TestScenes.Json(_job.Folder["direct/summary.json"])["cv_rms"],
            (double)TestScenes.Json(_job.Folder["job/summary.json"])["cv_rms"]);

        static string[] Names(string folder) =>
            [.. Directory.GetFileSystemEntries(folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)];
    }

    [Theory]
    [InlineData(4, "--tile-size", "16", "--tile-overlap", "2")]
    [InlineData(6, "--tile-size", "16")]
    [InlineData(2, "--time-window", "10")]
    [InlineData(3, "--time-window", "10", "--time-overlap", "7")]
    [InlineData(4, "--tile-size", "24", "--time-window", "10")]
    public void Each_size_and_overlap_changes_the_plan(int tiles, params string[] options) =>
        Assert.Equal($"{tiles}", DineofCommand.Succeed(["tiles", "plan", _job.Cube, "--output", _job.Job, .. options]).Output.Trim());

    [Theory]
    [InlineData("needs --tile-size")]
    [InlineData("at least 16", "--tile-size", "3")]
    [InlineData("three quarters", "--tile-size", "20", "--tile-overlap", "20")]
    [InlineData("give --tile-size too", "--tile-overlap", "5")]
    [InlineData("three quarters", "--time-window", "10", "--time-overlap", "9")]
    public void Wrong_sizes_are_refused_and_leave_nothing(string message, params string[] options)
    {
        Assert.Contains(message, DineofCommand.Refuse(["tiles", "plan", _job.Cube, "--output", _job.Job, .. options]));
        Assert.False(Directory.Exists(_job.Job));
    }

    [Fact]
    public void A_finished_tile_outlives_a_second_run_and_a_second_plan()
    {
        _job.PlanAndRunAll();
        var written = File.GetLastWriteTimeUtc(_job.TilePath(0));

        _job.Plan("--format", "netcdf3").Succeeded();

        Assert.Contains("finished already", _job.Run(0).Succeeded().Output);
        Assert.Equal(written, File.GetLastWriteTimeUtc(_job.TilePath(0)));
    }

    [Theory]
    [InlineData("cut")]
    [InlineData("flipped")]
    [InlineData("killed")]
    public void A_broken_tile_stops_the_merge_by_name_and_is_made_again(string how)
    {
        _job.PlanAndRunAll();
        var (whole, leftover) = (File.ReadAllBytes(_job.TilePath(1)), Path.Combine(_job.Job, "tiles", "1", ".0123.dineof-partial"));
        File.Delete(_job.TilePath(1));
        File.WriteAllBytes(how == "killed" ? leftover : _job.TilePath(1),
            how == "flipped" ? [.. whole[..900], (byte)~whole[900], .. whole[901..]] : whole[..900]);

        var merge = _job.Merge();

        Assert.Equal(1, merge.ExitCode);
        Assert.Contains("1 of 2 tiles failed or did not run: 1.", merge.Error);
        Assert.Equal(["tiles"], Directory.GetFileSystemEntries(_job.Job).Select(Path.GetFileName));
        Assert.Equal("Tile 1 is not finished.\n1 of 2 tiles finished.\n",
            DineofCommand.Succeed("tiles", "status", _job.Job).Output.ReplaceLineEndings("\n"));
        _job.Run(1).Succeeded();
        Assert.Equal(whole, File.ReadAllBytes(_job.TilePath(1)));
        Assert.False(File.Exists(leftover));
    }

    [Fact]
    public void Another_plan_replaces_the_tiles_only_on_request_and_refuses_their_return()
    {
        _job.PlanAndRunAll();
        var earlier = File.ReadAllBytes(_job.TilePath(0));

        Assert.Contains("--overwrite", _job.Plan("--seed", "2").Refused());
        _job.Plan("--seed", "2", "--overwrite").Succeeded();

        Assert.Contains("Filled tile 0", _job.Run(0).Succeeded().Output);
        File.WriteAllBytes(_job.TilePath(0), earlier);
        Assert.Contains("another plan", _job.Merge().Refused());
        Assert.Contains("another plan", _job.Run(0).Refused());
    }

    [Fact]
    public void A_tile_in_the_place_of_another_is_refused()
    {
        _job.PlanAndRunAll();
        File.Copy(_job.TilePath(0), _job.TilePath(1), overwrite: true);

        Assert.Contains(_job.TilePath(1), _job.Merge().Refused());
    }

    [Fact]
    public void A_changed_input_is_refused_by_name()
    {
        _job.PlanAndRunAll();
        TestScenes.Cube(_job.Cube, TestScenes.Sea(seed: 2).Series());

        Assert.Contains($"{_job.Cube}: it has changed", _job.Run(0).Refused());
        Assert.Contains($"{_job.Cube}: it has changed", _job.Merge().Refused());
    }

    [Theory]
    [InlineData("format_version", "4", "newer Dineof")]
    [InlineData("files", "7", "damaged")]
    [InlineData("settings", "{}", "lost its \"input\"")]
    [InlineData("id", "\"0123456789abcdef0123456789abcdef\"", "changed after it was made")]
    public void A_plan_that_is_not_this_programs_own_is_refused(string key, string value, string message)
    {
        _job.Plan().Succeeded();
        var plan = TestScenes.Json(_job.PlanPath);
        plan[key] = JsonNode.Parse(value);
        File.WriteAllText(_job.PlanPath, plan.ToJsonString());

        Assert.Contains(message, _job.Run(0).Refused());
    }

    [Fact]
    public void A_plan_from_another_version_is_run_and_merged()
    {
        _job.Plan().Succeeded();
        _job.Run(0).Succeeded();
        var plan = TestScenes.Json(_job.PlanPath);
        plan["program_version"] = "0.1.0";
        File.WriteAllText(_job.PlanPath, plan.ToJsonString());

        _job.Run(1).Succeeded();
        _job.Merge().Succeeded();
    }

    [Fact]
    public void A_missing_plan_a_wrong_index_a_running_tile_and_an_earlier_result_are_refused()
    {
        Assert.Contains("no such plan", _job.Run(0).Refused());
        _job.PlanAndRunAll();
        Assert.Contains("from 0 to 1", _job.Run(2).Refused());

        _job.Merge().Succeeded();
        Assert.Contains("--overwrite", _job.Merge().Refused());
        _job.Merge("--overwrite").Succeeded();

        File.Delete(_job.TilePath(0));
        using var held = File.Open(Path.Combine(_job.Job, "tiles", "0", "lock"), FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        Assert.Contains("another process", _job.Run(0).Refused());
    }

    [Fact]
    public void A_tile_that_the_cross_validation_mask_leaves_out_borrows_clouds()
    {
        var sea = TestScenes.Sea();
        float[][] marks = [.. Enumerable.Range(0, sea.Count)
            .Select(scene => sea.Sea.Select((_, pixel) => scene % 2 == 0 && pixel % 30 >= 26 ? 1f : 0).ToArray())];
        var mask = TestScenes.Cube(_job.Folder["withheld.nc"], new(sea.Rows, sea.Columns, marks), "withheld", "1");

        var fill = DineofCommand.Succeed(["fill", .. _job.Fill, "--cv", $"{mask}#withheld", "--output", _job.Job]);

        Assert.Contains(
            "Tile 0: The cross-validation mask withholds none of the observations, or all. Borrowed clouds were used instead.\n",
                fill.Error.ReplaceLineEndings("\n"));
    }
}

using System.Diagnostics;
using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Compatibility;

/// <summary>The command opens what each release stored, and goes on from it as that release would have.</summary>
public sealed class ReleasedFilesTests
{
    /// <summary>In °C. Processors round differently, while a misread weight or mode shows in the first decimals.</summary>
    private const double Rounding = 0.002;

    public static TheoryData<string> Versions => [.. ReleasedFiles.Versions];

    public static MatrixTheoryData<string, string> Modes => new(ReleasedFiles.Versions, ["multiscale", "classic", "log", "netcdf3"]);

    public static MatrixTheoryData<string, string> DailyFolders => new(ReleasedFiles.Versions, ["daily-whole", "daily-tiled"]);

    [Theory]
    [MemberData(nameof(Modes))]
    public void Saved_modes_give_the_fill_and_the_errors_that_they_gave(string version, string kind)
    {
        using var files = new ReleasedFiles(version);

        DineofCommand.Succeed(
            "fill", files.Scenes, "--from", "2024-04-19", "--use-modes", files[$"{kind}/modes.nc"],
            "--format", "netcdf3", "--output", files["out"], "--no-report");

        files.AssertSameFill($"{kind}/answer/filled.nc", "out/filled.nc", Rounding);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Saved_EOFs_give_the_projection_that_they_gave(string version)
    {
        using var files = new ReleasedFiles(version);

        DineofCommand.Succeed("eof", files.Scenes, "--use-modes", files["eof/eofs.nc"], "--output", files["out"], "--no-report");

        files.AssertAlike("eof/answer/projection.nc", "out/projection.nc", "pc", Rounding);
    }

    /// <summary>A fill leaves every given value as it is, so its output shows what was read.</summary>
    [Theory]
    [MemberData(nameof(Versions))]
    public void A_filled_file_is_read_whole(string version)
    {
        using var files = new ReleasedFiles(version);

        foreach (var variable in new[] { "sst", "sst_error" })
        {
            DineofCommand.Succeed(
                "fill", files[$"multiscale/filled.nc#{variable}"], "--modes", "1", "--format", "netcdf3",
                "--output", files[variable], "--no-report");

            foreach (var name in new[] { variable, "time", "lat", "lon" })
            {
                files.AssertAlike("netcdf3/filled.nc", $"{variable}/filled.nc", name, tolerance: 0);
            }
        }
    }

    [Theory]
    [MemberData(nameof(DailyFolders))]
    public void A_daily_run_notices_the_upgrade_refits_and_leaves_older_products_alone(string version, string folder)
    {
        using var files = new ReleasedFiles(version);

        Daily(files, folder, "2024-04-20");

        var status = TestScenes.Json(files[$"{folder}/status.json"]);
        Assert.Contains("the version", (string)status["refit"]);
        Assert.Equal("2024-04-20", (string)status["model_date"]);
        Assert.False(files.WasRewritten($"{folder}/2024-04-18.nc"));
        Assert.True(files.WasRewritten($"{folder}/2024-04-19.nc"));
        files.AssertSameObservations($"{folder}-answer.nc", $"{folder}/2024-04-20.nc");
    }

    [Theory]
    [MemberData(nameof(DailyFolders))]
    public void A_release_s_products_outlive_their_scenes_and_are_known_to_the_retention(string version, string folder)
    {
        using var files = new ReleasedFiles(version);
        File.Delete(files["synthetic-scenes/synthetic_sst_20240419.tif"]);
        Directory.Delete(files[$"{folder}/state"], recursive: true);

        Daily(files, folder, "2024-04-20", "--keep-days", "2");

        Assert.Equal(["2024-04-19.nc", "2024-04-20.nc"], Directory.GetFiles(files[folder], "*.nc").Select(Path.GetFileName).Order());
        Assert.False(files.WasRewritten($"{folder}/2024-04-19.nc"));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_half_run_plan_is_finished_without_redoing_its_tile(string version)
    {
        Needs.That(OperatingSystem.IsLinux(), "/proc/self/cwd, under which the plan names its inputs");
        using var files = new ReleasedFiles(version);

        Assert.Contains("1 of 2 tiles finished", Run("tiles", "status", "plan"));
        Assert.Contains("Tile 0 was finished already", Run("tiles", "run", "plan", "--index", "0"));
        Assert.Contains("Filled tile 1", Run("tiles", "run", "plan", "--index", "1"));
        Run("tiles", "merge", "plan");

        Assert.False(files.WasRewritten("plan/tiles/0/tile.bin"));
        foreach (var variable in new[] { "sst", "sst_error" })
        {
            var stored = FirstTileAlone("plan-answer.nc", variable);
            Assert.Contains(stored, float.IsFinite);

            // Since 8004039 a merge moves the values to the region's broad state, which today's method fills.
            var moves = variable == "sst" && version.EndsWith("8004039", StringComparison.Ordinal) ? 0.05f : 0;
            Assert.All(stored.Zip(FirstTileAlone("plan/filled.nc", variable)), pair => Assert.Equal(pair.First, pair.Second, moves));
        }

        string Run(params string[] arguments) =>
            Programs.Run(new ProcessStartInfo(DineofCommand.Executable, arguments) { WorkingDirectory = files.Root }).Succeeded().Output;

        // The second tile starts at column 6 of 30. West of it the result is the stored tile's.
        float[] FirstTileAlone(string name, string variable) =>
            [.. TestScenes.Read(files[name], variable).Where((_, index) => index % 30 < 6)];
    }

    private static void Daily(ReleasedFiles files, string folder, string date, params string[] more) => DineofCommand.Succeed(
    [
        "daily", "--input", files.Scenes, "--output", files[folder], "--date", date, "--days", "2", "--max-modes", "3", "--no-report",
        .. folder == "daily-tiled" ? (string[])["--tile-size", "24"] : [], .. more,
    ]);
}

using Dineof.Cli.Tests.Daily;
using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Tiles;

/// <summary>A folder in the place of an output makes the writing fail, after every tile is finished.</summary>
public sealed class TileSurvivalTests
{
    private static readonly string[] InTiles = ["--tile-size", "24", "--max-modes", "2"];

    [Fact]
    public void A_fill_keeps_its_tiles_until_its_result_is_in_place()
    {
        using var job = new TileJobFixture();
        string[] fill = ["fill", .. job.Fill, "--output", job.Job, "--overwrite"];
        var obstacle = Directory.CreateDirectory(Path.Combine(job.Job, "modes.nc"));

        var failed = DineofCommand.Run(fill);
        var finished = Tiles(job.Job);
        DineofCommand.Run(fill);

        Assert.Equal(1, failed.ExitCode);
        Assert.Contains("Finished tiles stay in", failed.Error);
        Assert.Equal(TileJobFixture.Count, finished.Count);
        Assert.Equal(finished, Tiles(job.Job));

        obstacle.Delete();
        DineofCommand.Succeed(fill);

        Assert.False(Directory.Exists(Path.Combine(job.Job, ".dineof-tiles")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_daily_fit_or_update_keeps_its_tiles_until_it_is_published(bool updates)
    {
        using var work = new DailyFolders();
        if (updates)
        {
            work.Run(16, InTiles);
        }

        var obstacle = Directory.CreateDirectory(work.Product(17));

        Fail(work, 19);
        var finished = Tiles(work.Output);
        Fail(work, 19);

        Assert.Equal(2, finished.Count);
        Assert.Equal(finished, Tiles(work.Output));

        obstacle.Delete();
        work.Run(19, InTiles);

        Assert.Equal(updates, work.Refit is null);
        Assert.False(Directory.Exists(work.In("state/tiles")));
    }

    [Fact]
    public void A_daily_job_that_keeps_failing_holds_the_tiles_of_its_present_days_and_scenes_only()
    {
        using var work = new DailyFolders();
        Directory.CreateDirectory(work.Product(17));
        Fail(work, 18);
        Fail(work, 19);
        var before = Tiles(work.Output);

        TestScenes.Cube(Path.Combine(work.Inbox, "evening.nc"), new(work.Sea.Rows, work.Sea.Columns, [work.Sea.Truth(18)], [18.75]));
        Fail(work, 19);

        Assert.Equal((2, 2), (before.Count, Tiles(work.Output).Count));
        Assert.Empty(before.Keys.Intersect(Tiles(work.Output).Keys));
    }

    [Fact]
    public void A_tile_with_no_saved_model_leads_to_a_full_fit_that_is_named_and_saved()
    {
        using var work = new DailyFolders();
        var mask = TestScenes.Mask(work["mask.nc"], work.Sea.Rows, work.Sea.Columns, work.Sea.Sea);
        string[] options = ["--tile-size", "16", "--tile-overlap", "2", "--max-modes", "2", "--mask", mask];
        foreach (var day in Enumerable.Range(0, 16))
        {
            var western = work.Sea.Observed(day).Select((value, pixel) => pixel % work.Sea.Columns < 14 ? value : float.NaN);
            TestScenes.Scene(work.Inbox, work.Sea, day, [.. western]);
        }

        work.Run(15, options);
        work.Run(19, options);
        Assert.Contains("tile 1 has no saved model", work.Refit);

        work.Arrive(20);
        work.Run(20, options);
        Assert.Null(work.Refit);
    }

    private static void Fail(DailyFolders work, int day) =>
        Assert.Equal(1, work.Attempt(["daily", "--date", DailyFolders.Date(day), .. InTiles]).ExitCode);

    /// <summary>When each tile was written.</summary>
    private static Dictionary<string, DateTime> Tiles(string folder) =>
        Directory.GetFiles(folder, "tile.bin", SearchOption.AllDirectories).ToDictionary(path => path, File.GetLastWriteTimeUtc);
}

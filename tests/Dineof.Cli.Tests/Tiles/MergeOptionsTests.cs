using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Tiles;

public sealed class MergeOptionsTests : IDisposable
{
    private readonly TileJobFixture _job = new();

    public void Dispose() => _job.Dispose();

    [Fact]
    public void Finished_tiles_serve_a_merge_with_members_and_regions_as_fresh_ones_would()
    {
        var regions = TestScenes.Mask(_job.Folder["regions.nc"], 24, 30, [.. Enumerable.Range(0, 24 * 30).Select(pixel => pixel < 300)]);
        string[] more = ["--members", "2", "--regions", regions];
        _job.PlanAndRunAll();

        _job.Plan(more).Succeeded();
        _job.Merge().Succeeded();

        DineofCommand.Succeed(["fill", .. _job.Fill, "--output", _job.Folder["fresh"], .. more]);
        Assert.Equal(TestScenes.Read(_job.Folder["fresh/members.nc"]), TestScenes.Read(_job.Folder["job/members.nc"]));
        Assert.Equal(File.ReadAllText(_job.Folder["fresh/means.csv"]), File.ReadAllText(_job.Folder["job/means.csv"]));
    }

    [Fact]
    public void A_merged_result_outlives_a_new_plan_and_a_merge_that_fails()
    {
        _job.PlanAndRunAll();
        _job.Merge().Succeeded();
        var before = File.ReadAllBytes(_job.Folder["job/filled.nc"]);

        _job.Plan("--seed", "2", "--overwrite").Succeeded();

        Assert.Equal(1, _job.Merge().ExitCode);
        Assert.Equal(before, File.ReadAllBytes(_job.Folder["job/filled.nc"]));
        Assert.True(File.Exists(_job.Folder["job/summary.json"]));
    }
}

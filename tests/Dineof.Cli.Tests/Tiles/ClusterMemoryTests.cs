using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Tiles;

/// <summary>One tile of 100 by 100 pixels and 32 scenes, for which each thread takes 2.5 MB.</summary>
public sealed class ClusterMemoryTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ClusterMemoryTests() => TestScenes.Cube(_folder["cube.nc"], new Synthetic.SyntheticSea(160, 160, 32).Series());

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_memory_asked_of_Slurm_follows_the_cpus_of_the_job_and_not_the_threads_of_the_planner()
    {
        var logs = new[] { Plan("few", threads: 1), Plan("many", threads: 32) };

        Assert.Single(logs.Select(log => Regex.Match(log, "Each needs .*further core").Value).Distinct(), text => text.Length > 0);
        Assert.Equal(Mebibytes("few", "--cpus", "1"), Mebibytes("many"));
        Assert.Equal(Mebibytes("few", "--cpus", "31"), Mebibytes("many", "--sbatch", "cpus-per-task=31"));

        // Each further thread takes 90 bytes a pixel, and three of them 110 more for their groups of scenes.
        const double Bytes = ((30 * 90) + (3 * 110)) * 160 * 160;
        Assert.Equal(Bytes / 0.75 / (1 << 20), Mebibytes("few", "--cpus", "31") - Mebibytes("few"), tolerance: 1);
    }

    [Fact]
    public void A_task_uses_the_cores_that_it_asked_for_and_no_more_than_its_memory_allows()
    {
        Plan("job", threads: 0);

        Assert.DoesNotContain("allows only", RunOn32Cores(Mebibytes("job", "--cpus", "32")));
        Assert.Matches(@"allows only 1\d of 32 threads", RunOn32Cores(Mebibytes("job")));
    }

    private string Plan(string job, int threads) => DineofCommand.Succeed(
        "tiles", "plan", _folder["cube.nc"], "--output", _folder[job], "--tile-size", "160", "--modes", "1",
        "--threads", $"{threads}").Error;

    private int Mebibytes(string job, params string[] options)
    {
        var commands = DineofCommand.Succeed(["tiles", "submit", _folder[job], "--dry-run", .. options]).Output;
        return int.Parse(Regex.Match(commands, @"--mem=(\d+)M").Groups[1].Value, CultureInfo.InvariantCulture);
    }

    /// <summary>The log. The heap may take three quarters of a job's memory.</summary>
    private string RunOn32Cores(long mebibytes) => DineofCommand.Run(
        world => world with { Memory = (mebibytes << 20) * 3 / 4 }, "tiles", "run", _folder["job"], "--index", "0", "--threads", "32")
        .Succeeded().Error;
}

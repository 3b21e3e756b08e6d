using System.Diagnostics;
using Dineof.Cli.Tests.Support;
using Dineof.Cli.Tests.Tiles;

namespace Dineof.Cli.Tests.Hosting;

/// <summary>With its file locking switched off, .NET acts as it does on a file system that has no flock.</summary>
public sealed class LockWarningTests : IDisposable
{
    private const string Warning = "cannot be locked";

    private readonly TileJobFixture _job = new();

    public void Dispose() => _job.Dispose();

    [Theory]
    [InlineData("fill")]
    [InlineData("daily")]
    [InlineData("sample")]
    [InlineData("tiles run")]
    public void A_command_that_cannot_lock_says_so_once_and_does_its_work(string command)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows always locks an open file.");
        Assert.DoesNotContain(Warning, _job.Plan().Succeeded().Error);
        string[] output = ["--output", _job.Folder["out"]];
        string[] arguments = command switch
        {
            "fill" => ["fill", .. _job.Fill, .. output],
            "daily" => ["daily", "--input", .. _job.Fill, .. output, "--date", "2024-01-16", "--days", "1"],
            "sample" => ["sample", .. output, "--rows", "32", "--columns", "32", "--scenes", "8"],
            _ => ["tiles", "run", _job.Job, "--index", "0"],
        };
        var start = new ProcessStartInfo(DineofCommand.Executable, arguments);
        start.Environment["DOTNET_SYSTEM_IO_DISABLEFILELOCKING"] = "1";

        var log = Programs.Run(start).Succeeded().Error;

        Assert.Contains(_job.Folder.Root, Assert.Single(log.Split('\n'), line => line.Contains(Warning)));
    }
}

using System.Runtime.Versioning;
using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Inspect;

/// <summary>A volume with eight scenes in <c>2024/01</c>, and a <c>lost+found</c> that nobody may read.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class ClosedFolderTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<string> _closed = [];

    public ClosedFolderTests()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs Unix permissions.");
        foreach (var day in Enumerable.Range(0, 8))
        {
            TestScenes.Scene(_folder["volume/2024/01"], TestScenes.Sea(), day);
        }

        Close("volume/lost+found", UnixFileMode.None);
    }

    public void Dispose()
    {
        _closed.ForEach(path => File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute));
        _folder.Dispose();
    }

    [Theory]
    [InlineData("volume")]
    [InlineData("volume/*")]
    [InlineData("volume/**/*.nc")]
    [InlineData("volume/lost+found", "volume/2024")]
    public void Lost_and_found_is_passed_over(params string[] inputs)
    {
        Run(["fill", .. inputs.Select(input => _folder[input]), "--output", _folder["out"], "--modes", "1", "--no-report"]).Succeeded();

        Assert.Equal(8, TestScenes.Read(_folder["out/filled.nc"], "time").Length);
    }

    [Theory]
    [InlineData("volume", UnixFileMode.None)]
    [InlineData("volume/*/*", UnixFileMode.None)]
    [InlineData("volume/**/*.nc", UnixFileMode.None)]
    [InlineData("volume/**/*.nc", UnixFileMode.UserRead)]
    [InlineData("volume/2024/02/sst_20240110.nc", UnixFileMode.None)]
    public void Any_other_closed_folder_is_refused_by_its_own_name(string input, UnixFileMode mode)
    {
        var closed = Close("volume/2024/02", mode);

        Assert.Contains($"{closed}: this folder cannot be read", Run("inspect", _folder[input]).Refused());
    }

    [Theory]
    [InlineData("volume")]
    [InlineData("volume/**/*.nc")]
    public void A_daily_run_goes_on_without_a_closed_folder_and_names_it_in_the_status(string input)
    {
        var closed = Close("volume/2024/02", UnixFileMode.None);

        Run("daily", "--input", _folder[input], "--output", _folder["out"], "--date", "2024-01-08", "--days", "1", "--no-report")
            .Succeeded();

        var skipped = Assert.Single(TestScenes.Json(_folder["out/status.json"])["skipped"].AsArray());
        Assert.Equal(closed, (string)skipped["file"]);
    }

    /// <summary>Root reads everything, unless it gives up that right.</summary>
    private static ProgramResult Run(params string[] arguments)
    {
        if (!Environment.IsPrivilegedProcess)
        {
            return DineofCommand.Run(arguments);
        }

        const string Rights = "-dac_override,-dac_read_search";
        var setpriv = Needs.Tool("setpriv");
        return Programs.Run(setpriv, ["--bounding-set", Rights, "--inh-caps", Rights, DineofCommand.Executable, .. arguments]);
    }

    private string Close(string name, UnixFileMode mode)
    {
        TestScenes.Scene(_folder[name], TestScenes.Sea(), 9);
        File.SetUnixFileMode(_folder[name], mode);
        _closed.Add(_folder[name]);
        return _folder[name];
    }
}

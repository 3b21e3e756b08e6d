using System.Diagnostics;
using System.IO.Compression;
using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Inspect;

/// <summary>A file that unpacks to 40 MB.</summary>
public sealed class LargeGzipTests : IDisposable
{
    private const string SmallHeap = "0x10000000";

    private readonly TempFolder _folder = new();

    public LargeGzipTests()
    {
        var scene = Enumerable.Repeat(18f, 1000 * 1000).ToArray();
        using var cube = File.OpenRead(TestScenes.Cube(_folder["cube.nc"], new(1000, 1000, [.. Enumerable.Repeat(scene, 10)])));
        using var packed = new GZipStream(File.Create(_folder["cube.nc.gz"]), CompressionLevel.Fastest);
        cube.CopyTo(packed);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_is_read_with_little_memory_and_refused_with_no_temporary_folder()
    {
        var absent = _folder["absent"];

        Inspect(_folder.Root, SmallHeap).Succeeded();
        Assert.Contains($"cube.nc.gz: it cannot be unpacked in {absent}", Inspect(absent, heap: "").Refused());
    }

    private ProgramResult Inspect(string temporaryFolder, string heap)
    {
        var start = new ProcessStartInfo(DineofCommand.Executable, ["inspect", _folder["cube.nc.gz"]]);
        start.Environment[OperatingSystem.IsWindows() ? "TMP" : "TMPDIR"] = temporaryFolder;
        start.Environment["DOTNET_GCHeapHardLimit"] = heap;
        return Programs.Run(start);
    }
}

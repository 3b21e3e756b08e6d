using Dineof.Cli.Tests.Buckets;
using Dineof.Testing;

namespace Dineof.Benchmarks;

/// <summary>The bucket is in this process's memory, on the loopback.</summary>
internal sealed class BucketBenchmark : IBenchmark
{
    private const int Runs = 5;

    /// <summary>About that of a request within one region of a cloud.</summary>
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(30);

    public string Name => "bucket";

    public string Usage =>
        "INPUT [OPTION...]: a fill from a bucket against one from disk, and the bytes fetched for a box of a tiled GeoTIFF";

    public void Run(string[] arguments)
    {
        using var folder = new TempFolder();
        using var bucket = new TestBucket();
        var (path, address) = (Path.GetFullPath(arguments[0]), bucket.Upload(arguments[0], Path.GetFileName(arguments[0].TrimEnd('/'))));
        double Fill(string input, string output, TimeSpan delay = default)
        {
            bucket.ClearLog();
            bucket.Intercept = (_, serve) =>
            {
                Thread.Sleep(delay);
                return serve();
            };
            string[] line = ["fill", input, "--output", output, "--log-level", "error", .. arguments[1..]];
            return ProcessCost.Measure(folder.Root, ProcessCost.Dineof, line).Seconds;
        }

        var runs = Enumerable.Range(0, Runs).Select(run => (
            Disk: Fill(path, $"out{run}"),
            Both: Fill(address, bucket[$"out{run}"]),
            Far: Fill(address, $"far{run}", Delay),
            Near: Fill(address, $"near{run}"))).ToList();
        Console.WriteLine(
            $"disk {runs.Select(run => run.Disk).Median():0.00} s; "
            + $"from the bucket {runs.Select(run => run.Near / run.Disk).Median():0.00} times that, "
            + $"{runs.Select(run => run.Far / run.Disk).Median():0.00} with {Delay.TotalMilliseconds} ms a request, "
            + $"and {runs.Select(run => run.Both / run.Disk).Median():0.00} into the bucket too; "
            + $"{bucket.Requests.Count} requests for {bucket.BytesSent / 1e6:0.0} MB");

        var image = TiledImage.Save(folder["sst_20240101.tif"], side: 8192, tileSide: 512);
        bucket.ClearLog();
        var uploaded = bucket.Upload(image, "sst_20240101.tif");
        ProcessCost.Measure(folder.Root, ProcessCost.Dineof, "inspect", uploaded, "--bbox", "4.8,4.8,5.2,5.2");
        var share = (double)bucket.BytesSent / new FileInfo(image).Length;
        Console.WriteLine($"328 by 328 of 8192 by 8192 pixels, in four tiles: {share:P1} of the bytes, {bucket.Requests.Count} requests");
    }
}

using Dineof.Formats;
using Dineof.Synthetic;

namespace Dineof.Benchmarks.Speed;

internal sealed class ScalingBenchmark : IBenchmark
{
    public string Name => "scaling";

    public string Usage => "[OPTION...] - time and memory of a whole run at ten times the pixels, and at ten times the scenes";

    public void Run(string[] arguments)
    {
        var folder = Directory.CreateTempSubdirectory("dineof-scaling-").FullName;
        try
        {
            ProcessCost first = null;
            SyntheticSea[] seas =
                [SyntheticCube.Adriatic(), SyntheticCube.Adriatic(timesPixels: 10), SyntheticCube.Adriatic(timesScenes: 10)];
            foreach (var sea in seas)
            {
                var cube = Path.Combine(folder, "cube.nc");
                File.Delete(cube);
                SyntheticCube.Write(sea, cube, OutputFormat.NetCdf3);
                var cost = ProcessCost.OfFill(folder, arguments);
                first ??= cost;
                Console.WriteLine(
                    $"{sea.Sea.AsSpan().Count(true),8:N0} pixels by {sea.Count,4} scenes {cost}  " +
                    $"{cost.Seconds / first.Seconds:0.0} times the time, {cost.PeakBytes / first.PeakBytes:0.0} times the memory");
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}

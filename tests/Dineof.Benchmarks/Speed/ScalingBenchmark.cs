using Dineof.Formats;
using Dineof.Synthetic;

namespace Dineof.Benchmarks.Speed;

internal sealed class ScalingBenchmark : IBenchmark
{
    public string Name => "scaling";

    public string Usage => "[OPTION...] - time and memory of a whole run at ten times the pixels, and at ten times the scenes";

    public void Run(string[] arguments)
    {
        var root = Directory.CreateTempSubdirectory("dineof-scaling-");
        try
        {
            SyntheticSea[] seas =
                [SyntheticCube.Adriatic(), SyntheticCube.Adriatic(timesPixels: 10), SyntheticCube.Adriatic(timesScenes: 10)];
            string[] folders = [.. seas.Select((sea, index) => Write(sea, root.CreateSubdirectory($"{index}").FullName))];
            ProcessCost Fill(int index) => ProcessCost.OfFill(folders[index], arguments);

            // A long run averages out a busy moment of the machine. The short one does not, so it runs around each long one.
            ProcessCost[] runs = [Fill(0), Fill(0), Fill(1), Fill(0), Fill(2), Fill(0), Fill(0)];
            ProcessCost[] shortRuns = [runs[0], runs[1], runs[3], runs[5], runs[6]];
            var first = shortRuns.OrderBy(run => run.Seconds).ElementAt(shortRuns.Length / 2);
            foreach (var (sea, cost) in seas.Zip([first, runs[2], runs[4]]))
            {
                Console.WriteLine(
                    $"{sea.Sea.AsSpan().Count(true),8:N0} pixels by {sea.Count,4} scenes {cost}  " +
                    $"{cost.Seconds / first.Seconds:0.0} times the time, {cost.PeakBytes / first.PeakBytes:0.0} times the memory");
            }
        }
        finally
        {
            root.Delete(recursive: true);
        }
    }

    private static string Write(SyntheticSea sea, string folder)
    {
        SyntheticCube.Write(sea, Path.Combine(folder, "cube.nc"), OutputFormat.NetCdf3);
        return folder;
    }
}

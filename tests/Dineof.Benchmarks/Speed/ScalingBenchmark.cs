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
            List<ProcessCost> shortRuns = [Fill(0), Fill(0)];
            var morePixels = Fill(1);
            shortRuns.Add(Fill(0));
            var moreScenes = Fill(2);
            shortRuns.AddRange(Fill(0), Fill(0));
            var first = shortRuns.MedianBy(run => run.Seconds);
            foreach (var (sea, cost) in seas.Zip([first, morePixels, moreScenes]))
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

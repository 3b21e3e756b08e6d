using Dineof.Formats;
using Dineof.Synthetic;

namespace Dineof.Benchmarks;

/// <summary>A single scene: that its time is linear in the pixels, or the time of a given one.</summary>
internal sealed class OneSceneBenchmark : IBenchmark
{
    private const int Repeats = 3, Rows = 300, Columns = 500;

    public string Name => "scene";

    public string Usage => "[INPUT OPTION...]: the time of a fill of that scene, or of a synthetic one and of one nine times as large";

    public void Run(string[] arguments)
    {
        var folder = Directory.CreateTempSubdirectory("dineof-scene-");
        static ProcessCost Middle(Func<ProcessCost> run) => Enumerable.Range(0, Repeats).Select(_ => run()).MedianBy(cost => cost.Seconds);
        ProcessCost OfSynthetic(int timesSide)
        {
            var sea = new SyntheticSea(timesSide * Rows, timesSide * Columns, 1) { CloudCover = 0.3 };
            SyntheticCube.Write(sea, Path.Combine(folder.FullName, "cube.nc"), OutputFormat.NetCdf3);
            return Middle(() => ProcessCost.OfFill(folder.FullName));
        }

        try
        {
            if (arguments.Length > 0)
            {
                string[] fill = ["fill", .. arguments, "--output", folder.FullName, "--overwrite", "--log-level", "error"];
                Console.WriteLine(Middle(() => ProcessCost.Measure(Environment.CurrentDirectory, ProcessCost.Dineof, fill)));
                return;
            }

            var (small, large) = (OfSynthetic(1), OfSynthetic(3));
            Console.WriteLine($"{Rows} by {Columns} {small}");
            Console.WriteLine($"Nine times as large {large}: {large.Seconds / small.Seconds:0.0} times the time");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}

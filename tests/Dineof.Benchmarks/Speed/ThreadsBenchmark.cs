using Dineof.Formats;

namespace Dineof.Benchmarks.Speed;

internal sealed class ThreadsBenchmark : IBenchmark
{
    private const int Repeats = 3;

    public string Name => "threads";

    public string Usage => "[OPTION...] - a whole run on a synthetic sea with two threads, against one";

    public void Run(string[] arguments)
    {
        var folder = Directory.CreateTempSubdirectory("dineof-threads-").FullName;
        double Seconds(int threads) => ProcessCost.OfFill(folder, [.. arguments, "--threads", $"{threads}"]).Seconds;
        try
        {
            SyntheticCube.Write(SyntheticCube.Adriatic(), Path.Combine(folder, "cube.nc"), OutputFormat.NetCdf3);
            var pairs = Enumerable.Range(0, Repeats).Select(_ => (One: Seconds(1), Two: Seconds(2))).ToList();
            var (one, two) = (pairs.Min(pair => pair.One), pairs.Min(pair => pair.Two));
            Console.WriteLine($"Best of {Repeats}: {one:0.00} s on one thread, {two:0.00} s on two: {one / two:0.00} times as fast.");
            Console.WriteLine($"By Amdahl's law, {(2 * two / one) - 1:0%} of the run is serial.");
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}

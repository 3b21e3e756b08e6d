using Dineof.Formats;

namespace Dineof.Benchmarks.Speed;

/// <summary>
/// Two cores share a memory, and virtual ones may share more, so even two separate runs slow each other down. Timing those too tells the
/// machine's limit from the program's. A run on one thread still compiles on a spare core, so it is also timed as on a machine with none.
/// </summary>
internal sealed class ThreadsBenchmark : IBenchmark
{
    private const int Repeats = 7;

    public string Name => "threads";

    public string Usage => "[OPTION...] - a whole run on a synthetic sea with two threads, against one, and against two runs at once";

    public void Run(string[] arguments)
    {
        var root = Directory.CreateTempSubdirectory("dineof-threads-");
        string[] folders = [root.CreateSubdirectory("first").FullName, root.CreateSubdirectory("second").FullName];
        double Seconds(string folder, int threads) => ProcessCost.OfFill(folder, [.. arguments, "--threads", $"{threads}"]).Seconds;
        double SideBySide() => Task.WhenAll(folders.Select(folder => Task.Run(() => Seconds(folder, 1)))).Result.Average();
        try
        {
            Array.ForEach(
                folders, folder => SyntheticCube.Write(SyntheticCube.Adriatic(), Path.Combine(folder, "cube.nc"), OutputFormat.NetCdf3));
            var runs = Enumerable.Range(0, Repeats)
                .Select(_ => (One: Seconds(folders[0], 1), Two: Seconds(folders[0], 2),
                    OneCore: OnOneCore(() => Seconds(folders[0], 1)), SideBySide: OnOneCore(SideBySide)))
                .ToList();
            var ofThreads = runs.Select(run => run.One / run.Two).Median();
            var gain = runs.Select(run => run.OneCore / run.Two).Median();
            var limit = runs.Select(run => 2 * run.OneCore / run.SideBySide).Median();
            Console.WriteLine($"Medians of {Repeats}: two threads are {ofThreads:0.00} times as fast as one.");
            Console.WriteLine($"They are {gain:0.00} times as fast as one with no spare core.");
            Console.WriteLine($"Two such runs at once do {limit:0.00} times the work of one.");

            // With the machine's own slowing taken out, Amdahl's law gives limit / gain = 1 + the serial share.
            Console.WriteLine($"By Amdahl's law, {Math.Max(0, (limit / gain) - 1):0%} of the run is serial.");
        }
        finally
        {
            root.Delete(recursive: true);
        }
    }

    /// <summary>The programs that are started meanwhile inherit the variable.</summary>
    private static double OnOneCore(Func<double> time)
    {
        const string Cores = "DOTNET_PROCESSOR_COUNT";
        Environment.SetEnvironmentVariable(Cores, "1");
        var seconds = time();
        Environment.SetEnvironmentVariable(Cores, null);
        return seconds;
    }
}

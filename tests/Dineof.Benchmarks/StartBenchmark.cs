using Dineof.Testing;

namespace Dineof.Benchmarks;

/// <summary>A fill so small that nearly all of its time is the program's start.</summary>
internal sealed class StartBenchmark : IBenchmark
{
    private const int Runs = 15;

    public string Name => "start";

    public string Usage => "OTHER: inspecting and filling a tiny series on disk, against another dineof executable";

    public void Run(string[] arguments)
    {
        using var folder = new TempFolder();
        ProcessCost.Measure(
            folder.Root, ProcessCost.Dineof, "sample", "--rows", "32", "--columns", "32", "--scenes", "8", "--output", "scenes");
        string[][] commands = [["inspect", "scenes"], ["fill", "scenes", "--output", "out", "--overwrite", "--no-report"]];
        foreach (var command in commands)
        {
            double Seconds(string program) => ProcessCost.Measure(folder.Root, program, [.. command, "--log-level", "error"]).Seconds;
            var runs = Enumerable.Range(0, Runs)
                .Select(_ => (Own: Seconds(ProcessCost.Dineof), Other: Seconds(Path.GetFullPath(arguments[0])))).ToList();
            Console.WriteLine(
                $"{command[0]}: {runs.Select(run => run.Own).Median():0.000} s, "
                + $"{runs.Select(run => run.Own / run.Other).Median():0.00} times the other's");
        }
    }
}

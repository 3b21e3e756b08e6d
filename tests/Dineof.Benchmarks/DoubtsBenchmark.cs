using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Workflows;

namespace Dineof.Benchmarks;

/// <summary>Times the reading of an input with and without inference, in processor time, beside a whole fill.</summary>
internal sealed class DoubtsBenchmark : IBenchmark
{
    private const int Rounds = 5;

    public string Name => "doubts";

    public string Usage => "INPUT: inferring codes and scales, as a share of a fill with no report";

    public void Run(string[] arguments)
    {
        double Reading(bool asDeclared) => Enumerable.Range(0, Rounds).Min(_ => Seconds(() =>
        {
            using var source = SceneSources.Open(arguments, new() { AsDeclared = asDeclared });
            SeriesLoader.Load(source);
        }));

        var looking = Reading(asDeclared: false) - Reading(asDeclared: true);
        var folder = Directory.CreateTempSubdirectory("dineof-doubts-");
        try
        {
            var job = new FillJob(new(arguments), new(folder.FullName) { Report = false }) { Fill = new() { Threads = 1 } };
            var filling = Seconds(() => job.Run());
            Console.WriteLine($"Looking takes {1000 * looking:0} ms, and a fill {filling:0.00} s: {looking / filling:0.00%}.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static double Seconds(Action work)
    {
        var started = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - started).TotalSeconds;
    }
}

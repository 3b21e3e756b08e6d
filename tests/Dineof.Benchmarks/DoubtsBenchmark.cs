using System.Diagnostics;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Workflows;

namespace Dineof.Benchmarks;

/// <summary>A fill counts its values while it reads them. This times that counting alone, in processor time, beside a whole fill.</summary>
internal sealed class DoubtsBenchmark : IBenchmark
{
    private const int Rounds = 5;

    public string Name => "doubts";

    public string Usage => "INPUT: looking for doubts in the values, as a share of a fill with no report";

    public void Run(string[] arguments)
    {
        using var source = SceneSources.Open(arguments, new());
        var series = SeriesLoader.Load(source);
        var whole = PixelWindow.Whole(source.Description.Grid);
        var looking = Enumerable.Range(0, Rounds).Min(_ => Seconds(() =>
        {
            var tally = new ValueTally(source.Description.Grid, series.Count, () => source.ReadSea(whole), suspected: float.NaN);
            foreach (var (scene, values) in series.Scenes.Index())
            {
                tally.Finish(scene, whole, tally.Begin(scene, whole) ?? throw new UnreachableException(), values);
            }

            Spikes.Find(tally.Total, source.Description);
        }));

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

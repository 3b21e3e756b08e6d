using Dineof.Formats.Opening;

namespace Dineof.Benchmarks;

internal sealed class ReadBenchmark : IBenchmark
{
    public string Name => "read";

    public string Usage => "INPUT: opening and loading on one thread, against copying the files' bytes into memory";

    public void Run(string[] arguments)
    {
        string[] rounds = ["first", "second", "third"];
        foreach (var round in rounds)
        {
            var (allocated, started) = (GC.GetTotalAllocatedBytes(), Environment.CpuUsage.TotalTime);
            using var source = SceneSources.Open(arguments, new() { Threads = 1 });
            var opened = Environment.CpuUsage.TotalTime;
            var series = SeriesLoader.Load(source);
            var loaded = Environment.CpuUsage.TotalTime;
            var ratio = (GC.GetTotalAllocatedBytes() - allocated) / (4.0 * series.Count * series.Rows * series.Columns);

            var bytes = source.Description.Scenes.DistinctBy(scene => scene.Path).Sum(scene => File.ReadAllBytes(scene.Path).LongLength);
            var copy = Environment.CpuUsage.TotalTime - loaded;
            Console.WriteLine(
                $"{round,-6}  open {(opened - started).TotalMilliseconds:0} ms, load {(loaded - opened).TotalMilliseconds:0} ms of CPU: "
                + $"{(loaded - started) / copy:0.0} times a copy of {bytes / 1e6:0} MB; allocates {ratio:0.00} times the series");
        }
    }
}

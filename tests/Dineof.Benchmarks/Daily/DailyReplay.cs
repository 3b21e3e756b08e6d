using System.Diagnostics;
using Dineof.Cli.Hosting;
using Dineof.Cli.Terminal;
using Dineof.Workflows.Daily;

namespace Dineof.Benchmarks.Daily;

/// <summary>The worker itself, on a clock that jumps a day whenever it waits, and then a cold run for each of the same days.</summary>
internal sealed class DailyReplay : IBenchmark
{
    private const int ReplayedDays = 30;
    private const int PublishedDays = 10;

    public string Name => "daily";

    public string Usage => "SCENES [OPTION...]: replays the last 30 days through the worker; time and error against cold runs, and memory";

    public void Run(string[] arguments)
    {
        var scratch = Directory.CreateTempSubdirectory("dineof-replay-").FullName;
        try
        {
            var scenes = new ReplayScenes(arguments[0], ReplayedDays + PublishedDays, Path.Combine(scratch, "scenes"));
            string[] options = ["--input", scenes.Inbox, "--days", $"{PublishedDays}", "--log-level", "error", .. arguments[1..]];
            var warm = Work(scenes, options, Path.Combine(scratch, "warm"));
            var cold = warm.ConvertAll(run => Cold(scenes, options, Path.Combine(scratch, $"{run.Day:O}"), run.Day));
            Print([.. warm.Zip(cold)]);
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static List<Measured> Work(ReplayScenes scenes, string[] options, string output)
    {
        using var stop = new CancellationTokenSource();
        var (runs, meter) = (new List<Measured>(), new Meter());
        var clock = new JumpingClock(scenes.LastDay.AddDays(1 - ReplayedDays), day =>
        {
            runs.Add(meter.Read(scenes, output, day));
            meter = new();
            if (runs.Count == ReplayedDays)
            {
                stop.Cancel();
            }
        });
        Dineof(["worker", "--output", output, .. options], clock, stop.Token);
        return runs.Count == ReplayedDays ? runs : throw new OperationCanceledException("The worker was stopped before the last day.");
    }

    private static Measured Cold(ReplayScenes scenes, string[] options, string output, DateOnly day)
    {
        var meter = new Meter();
        Dineof(["daily", "--output", output, "--date", $"{day:O}", .. options], TimeProvider.System, default);
        return meter.Read(scenes, output, day);
    }

    private static void Dineof(string[] arguments, TimeProvider clock, CancellationToken stop)
    {
        var surroundings =
            new Surroundings(TextWriter.Null, Console.Error, new Dictionary<string, string>()) { Clock = clock, Stop = stop };
        if (Application.RunAsync(arguments, surroundings).GetAwaiter().GetResult() != 0)
        {
            throw new InvalidOperationException($"dineof {arguments[0]} failed.");
        }
    }

    private static void Print(List<(Measured Warm, Measured Cold)> days)
    {
        Console.WriteLine("day         run     seconds  cold s     RMS  cold RMS  drift  idle MB");
        foreach (var (warm, cold) in days)
        {
            Console.WriteLine(
                $"{warm.Day:O}  {(warm.Status.Refit is null ? "update" : "refit"),-6} {warm.Seconds,8:0.00} {cold.Seconds,7:0.00} "
                + $"{Rms([warm]),7:0.000} {Rms([cold]),9:0.000} {warm.Status.Drift,6:0.00} {warm.Bytes / 1e6,8:0}");
        }

        var updates = days.FindAll(day => day.Warm.Status.Refit is null);
        double Ratio(Func<Measured, double> cost) => updates.Sum(day => cost(day.Warm)) / updates.Sum(day => cost(day.Cold));
        double Memory(int firstDay) => days.Skip(firstDay).Take(10).Average(day => day.Warm.Bytes) / 1e6;
        Console.WriteLine(
            $"{updates.Count} updates took {Ratio(run => run.Seconds):0.000} of the cold runs' time, "
            + $"{Ratio(run => run.Cpu):0.000} of their CPU time.");
        var errorRatio = Rms(updates.Select(day => day.Warm)) / Rms(updates.Select(day => day.Cold));
        Console.WriteLine($"Their error under virtual clouds was {errorRatio:0.000} of the cold runs'.");
        Console.WriteLine($"The idle worker held {Memory(10):0} MB on days 11 to 20, and {Memory(20):0} MB on days 21 to 30.");
    }

    private static double Rms(IEnumerable<Measured> runs) =>
        Math.Sqrt(runs.Sum(run => run.Score.Squares) / runs.Sum(run => run.Score.Pixels));

    private sealed record Measured(
        DateOnly Day, double Seconds, double Cpu, long Bytes, DailyStatus Status, (double Squares, long Pixels) Score);

    private sealed class Meter
    {
        private readonly long _started = Stopwatch.GetTimestamp();
        private readonly TimeSpan _cpu = Environment.CpuUsage.TotalTime;

        public Measured Read(ReplayScenes scenes, string output, DateOnly day) => new(
            day,
            Stopwatch.GetElapsedTime(_started).TotalSeconds,
            (Environment.CpuUsage.TotalTime - _cpu).TotalSeconds,
            Environment.WorkingSet,
            DailyStatus.Read(output) is { Ok: true } status ? status : throw new InvalidOperationException($"The run of {day:O} failed."),
            scenes.Score(output, DayRange.EndingOn(day, PublishedDays)));
    }

    private sealed class JumpingClock(DateOnly day, Action<DateOnly> onWait) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => day.ToDateTime(new(6, 0), DateTimeKind.Utc);

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            onWait(day);
            day = day.AddDays(1);
            return base.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }
}

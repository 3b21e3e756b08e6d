using Dineof.Cli.Hosting;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Daily;

/// <summary>Runs a job at once, which makes up for any downtime, and then on a schedule until it is stopped.</summary>
internal sealed class Worker(WorkerSchedule schedule, TimeProvider clock, ILogger log)
{
    /// <summary>Timers stand still while a machine sleeps, and miss changes to its clock, so the clock is read this often.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    public void Run(Action job, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            var started = clock.GetUtcNow();
            var failed = !Attempt(job, stop);
            if (!stop.IsCancellationRequested)
            {
                var next = schedule.Next(started, clock.GetUtcNow(), failed);
                log.LogInformation("The next run is at {Next}", $"{next.UtcDateTime:u}");
                WaitUntil(next, stop);
            }
        }

        log.LogInformation("Stopped");
    }

    private bool Attempt(Action job, CancellationToken stop)
    {
        try
        {
            job();
            return true;
        }
        catch (Exception error)
        {
            if (!(stop.IsCancellationRequested && Failures.Cause(error) is OperationCanceledException))
            {
                Failures.Log(error, log);
            }

            return false;
        }
    }

    private void WaitUntil(DateTimeOffset time, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested && time - clock.GetUtcNow() is { Ticks: > 0 } left)
        {
            Task.WaitAny([Task.Delay(left < LongestWait ? left : LongestWait, clock, stop)], CancellationToken.None);
        }
    }
}

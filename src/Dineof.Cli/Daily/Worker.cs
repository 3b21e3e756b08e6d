using Dineof.Cli.Commands;
using Dineof.Workflows;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Daily;

/// <summary>Runs a job at once, which makes up for any downtime, and then on a schedule until it is stopped.</summary>
internal sealed class Worker(WorkerSchedule schedule, JobContext context)
{
    /// <summary>Timers stand still while a machine sleeps, and miss changes to its clock, so the clock is read this often.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    public void Run(Action job)
    {
        var stop = context.Cancellation;
        while (!stop.IsCancellationRequested)
        {
            var started = context.Clock.GetUtcNow();
            var failed = !Attempt(job, stop);
            if (!stop.IsCancellationRequested)
            {
                var next = schedule.Next(started, context.Clock.GetUtcNow(), failed);
                context.Logger.LogInformation("The next run is at {Next:u}", next.UtcDateTime);
                WaitUntil(next, stop);
            }
        }

        context.Logger.LogInformation("Stopped");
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
            if (!(stop.IsCancellationRequested && error is OperationCanceledException))
            {
                Failures.Log(error, context);
            }

            return false;
        }
    }

    private void WaitUntil(DateTimeOffset time, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested && time - context.Clock.GetUtcNow() is { Ticks: > 0 } left)
        {
            Task.WaitAny([Task.Delay(left < LongestWait ? left : LongestWait, context.Clock, stop)], CancellationToken.None);
        }
    }
}

using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Daily;

/// <summary><c>dineof worker</c>.</summary>
internal sealed class WorkerCommand : ICommand
{
    public string Name => "worker";

    public string Summary => "Stays up and does a daily run at once, and then on a cron schedule.";

    public string Example => "dineof worker --config configs/daily-sst.json";

    public IReadOnlyList<Setting> Settings => [.. ServiceSettings.Worker, .. ServiceSettings.OfEachRun];

    public IReadOnlyList<Setting> Tolerated => ServiceSettings.Health;

    public void Run(CommandContext context)
    {
        var (job, schedule) = Refusals.Recorded(context, () =>
        {
            var asked = context.Settings.ToJob(DailyJob.Options);
            asked.Validate();
            return (asked, WorkerSchedule.From(context.Settings, context.Job.Clock.GetUtcNow()));
        });
        new Worker(schedule, context.Job).Run(() => RunOnce(job, context.Job));
    }

    private static void RunOnce(DailyJob job, JobContext context)
    {
        try
        {
            job.Run(context);
        }
        finally
        {
            // An idle process allocates nothing, so nothing else would ever give the run's memory back to the system.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}

using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Common;
using Dineof.Workflows;

namespace Dineof.Cli.Daily;

/// <summary><c>dineof health</c>. One failed run is not ill health, as the next may mend it before the products go stale.</summary>
internal sealed class HealthCommand : ICommand
{
    public string Name => "health";

    public string Summary => "Exits with 1 when the daily products are stale or far from the buoys, and otherwise with 0.";

    public string Example => "dineof health --output products";

    public IReadOnlyList<Setting> Settings => [.. JobSetting.SomeOf(DailyJob.Options, "output", "lag"), .. ServiceSettings.Health];

    public IReadOnlyList<Setting> Tolerated => [.. ServiceSettings.OfEachRun, .. ServiceSettings.Worker];

    public bool Computes => false;

    public void Run(CommandContext context)
    {
        var job = context.Settings.ToJob(DailyJob.Options);
        var folder = job.Folder;
        var health = DailyHealth.Of(folder);
        var lastRun = health.LastError is { } error ? $" The last run failed: {error}" : "";
        if (health is not { NewestProduct: { } product, NewestScene: { } sceneTime })
        {
            throw new JobFailedException($"{folder}: no run has left products and a status.json here.{lastRun}");
        }

        var scene = DateOnly.FromDateTime(sceneTime);
        RequireFresh("product", product, ServiceSettings.MaxAge, lastRun is "" ? " Check that the job runs." : lastRun);
        RequireFresh("scene", scene, ServiceSettings.MaxSceneAge, lastRun is "" ? " Check that scenes still arrive." : lastRun);
        RequireNear("bias", health.InSituBias, ServiceSettings.MaxBias);
        RequireNear("scatter", health.InSituScatter, ServiceSettings.MaxScatter);
        context.Say($"Healthy: the newest product is of {product:O}, and the newest scene of {scene:O}.{lastRun}");

        void RequireNear(string what, double? figure, Setting<double?> limit)
        {
            if (context.Get(limit) is { } most && !(Math.Abs(figure ?? double.NaN) <= most))
            {
                throw new JobFailedException(figure is { } known
                    ? $"{folder}: the {what} against the measurements is {Words.Number(known)}; {limit.Option} is {most}. "
                        + "Look at each day's in status.json."
                    : $"{folder}: {limit.Option} is set, but too few measurements were compared. "
                        + "Check that the job has --in-situ, and that they still arrive.");
            }
        }

        void RequireFresh(string what, DateOnly day, Setting<int> limit, string advice)
        {
            var today = DateOnly.FromDateTime(context.Job.Clock.GetUtcNow().UtcDateTime);
            var behind = today.DayNumber - job.Lag - day.DayNumber;
            if (behind > context.Get(limit))
            {
                throw new JobFailedException(
                    $"{folder}: the newest {what} is of {day:O}, {Words.Count(behind, "day")} behind; "
                    + $"{limit.Option} is {context.Get(limit)}.{advice}");
            }
        }
    }
}

using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Common;
using Dineof.Workflows;

namespace Dineof.Cli.Daily;

/// <summary><c>dineof daily</c>.</summary>
internal sealed class DailyCommand : ICommand
{
    public string Name => "daily";

    public string Summary => "Publishes one product for each of the last days, or backfills a range of dates, then exits.";

    public string Example => "dineof daily --input sample-scenes --output products --date 2024-05-30";

    public IReadOnlyList<Setting> Settings => JobSetting.AllOf(DailyJob.Options);

    public IReadOnlyList<Setting> Tolerated => [.. ServiceSettings.Worker, .. ServiceSettings.Health];

    public void Run(CommandContext context)
    {
        var job = Refusals.Recorded(context, () => context.Settings.ToJob(DailyJob.Options));
        var run = job.Run(context.Job);
        var days = run.FirstDay == run.LastDay ? $"{run.FirstDay:O}" : $"{run.FirstDay:O} to {run.LastDay:O}";
        var skipped = run.SkippedFiles.Count > 0 ? $", with {Words.Count(run.SkippedFiles.Count, "file")} skipped" : "";
        context.Say(
            $"{(run.HasPublished ? "Published" : "Nothing has changed for")} {days} in {job.Folder}{skipped}. "
            + "The figures are in status.json there.");
    }
}

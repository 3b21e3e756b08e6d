using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;

namespace Dineof.Cli.Daily;

/// <summary><c>dineof daily</c>.</summary>
internal sealed class DailyCommand : ICommand
{
    public string Name => "daily";

    public string Summary => "Publishes one product for each of the last days, or backfills a range of dates, then exits.";

    public string Example => "dineof daily --input sample-scenes --output products --date 2024-05-30";

    public IReadOnlyList<Setting> Settings => [.. DailySettings.Run.Take(2), .. DailySettings.Dates, .. DailySettings.Run.Skip(2)];

    public IReadOnlyList<Setting> Tolerated => [.. DailySettings.Worker, .. DailySettings.Health];

    public void Run(CommandContext context)
    {
        DailySettings.Validate(context.Settings);
        var (days, changed, status) = new DailyRun(context).Execute();
        var skipped = status.Skipped.Count > 0 ? $", with {Words.Count(status.Skipped.Count, "file")} skipped" : "";
        context.Output.WriteLine(
            $"{(changed ? "Published" : "Nothing has changed for")} {days} in {context.Get(DailySettings.Output)}{skipped}. "
            + $"The figures are in {DailyStatus.Name} there.");
    }
}

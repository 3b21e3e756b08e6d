using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;

namespace Dineof.Cli.Tiles;

internal sealed class StatusCommand : ICommand
{
    public string Name => "tiles status";

    public string Summary => "Lists a plan's unfinished tiles, each with the last line of its log.";

    public string Example => "dineof tiles status job";

    public IReadOnlyList<Setting> Settings => [PlannedJob.Folder];

    public bool Computes => false;

    public void Run(CommandContext context)
    {
        using var job = PlannedJob.Open(context);
        var unfinished = job.Store.Unfinished();
        foreach (var index in unfinished)
        {
            context.Output.WriteLine(Words.Printable($"Tile {index} is not finished. {job.LastWords(index)}".TrimEnd()));
        }

        context.Output.WriteLine($"{job.Store.Plan.Count - unfinished.Count} of {Words.Count(job.Store.Plan.Count, "tile")} finished.");
    }
}

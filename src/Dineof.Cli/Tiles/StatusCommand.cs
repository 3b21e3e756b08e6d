using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Common;

namespace Dineof.Cli.Tiles;

internal sealed class StatusCommand : ICommand
{
    public string Name => "tiles status";

    public string Summary => "Lists a plan's unfinished tiles, each with the last line of its log.";

    public string Example => "dineof tiles status job";

    public IReadOnlyList<Setting> Settings => [PlanFolder.Folder];

    public bool Computes => false;

    public void Run(CommandContext context)
    {
        using var plan = PlanFolder.Open(context);
        var unfinished = plan.Unfinished();
        foreach (var index in unfinished)
        {
            context.Say($"Tile {index} is not finished. {plan.LastWords(index)}".TrimEnd());
        }

        context.Say($"{plan.Count - unfinished.Count} of {Words.Count(plan.Count, "tile")} finished.");
    }
}

using Dineof.Cli.Commands;
using Dineof.Cli.Settings;

namespace Dineof.Cli.Tiles;

internal sealed class RunCommand : ICommand
{
    private static readonly Setting<int> Index = Define.RequiredInteger("index", "The tile to fill, counted from 0.");

    public string Name => "tiles run";

    public string Summary => "Fills one tile of a plan, unless it is finished.";

    public string Example => "dineof tiles run job --index 0";

    public IReadOnlyList<Setting> Settings => [.. PlanFolder.With("threads"), Index];

    public void Run(CommandContext context)
    {
        using var plan = PlanFolder.Open(context);
        var index = context.Get(Index);
        context.Say(plan.Run(index) ? $"Filled tile {index}." : $"Tile {index} was finished already.");
    }
}

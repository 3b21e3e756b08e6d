using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;

namespace Dineof.Cli.Tiles;

internal sealed class RunCommand : ICommand
{
    private static readonly Setting<int> Index = Define.RequiredInteger("index", "The tile to fill, counted from 0.");

    public string Name => "tiles run";

    public string Summary => "Fills one tile of a plan, unless it is finished.";

    public string Example => "dineof tiles run job --index 0";

    public IReadOnlyList<Setting> Settings => [PlannedJob.Folder, Index, FillSettings.Threads];

    public void Run(CommandContext context)
    {
        using var job = PlannedJob.Open(context, computes: true);
        var (index, plan) = (context.Get(Index), job.Store.Plan);
        if (index >= plan.Count)
        {
            throw new InvalidInputException($"{job.Root}: there is no tile {index}. Give an --index from 0 to {plan.Count - 1}.");
        }

        job.FillStep.CheckMemory();
        var filled = job.Inputs.Naming(() => job.Store.Run(index, models: null, context.Progress, context.Cancellation));
        context.Output.WriteLine(filled ? $"Filled tile {index}: {plan.Layout.Tiles[index][0]}." : $"Tile {index} was finished already.");
    }
}

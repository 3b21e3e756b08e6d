using Dineof.Cli.Commands;
using Dineof.Cli.Fill;
using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Tiles;

internal sealed class MergeCommand : ICommand
{
    public string Name => "tiles merge";

    public string Summary => "Blends a plan's finished tiles, and writes what fill would.";

    public string Example => "dineof tiles merge job";

    public IReadOnlyList<Setting> Settings => PlanFolder.With("overwrite", "threads");

    public void Run(CommandContext context)
    {
        using var plan = PlanFolder.Open(context);
        try
        {
            var summary = plan.Merge(PlanFolder.Overwrites(context));
            context.Close(FillWords.Of(summary), summary);
            context.Say($"The result does not need {plan.TilesFolder}, which you may now delete.");
        }
        catch (JobFailedException) when (plan.Unfinished() is { Count: > 0 } unfinished)
        {
            throw new JobFailedException(plan.DescribeUnfinished(unfinished));
        }
    }
}

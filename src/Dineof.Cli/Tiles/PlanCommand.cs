using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Tiles;

internal sealed class PlanCommand : ICommand
{
    public string Name => "tiles plan";

    public string Summary => "Cuts a fill into tiles for separate processes, and prints their number.";

    public string Example => "dineof tiles plan sample-scenes --output job --tile-size 96";

    public IReadOnlyList<Setting> Settings => JobSetting.AllOf(PlannedFill.Options);

    public void Run(CommandContext context) =>
        context.Output.WriteLine(PlannedFill.Plan(context.Settings.ToJob(PlannedFill.Options), context.Job));
}

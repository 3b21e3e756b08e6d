using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Fill;

/// <summary><c>dineof fill</c>.</summary>
internal sealed class FillCommand : ICommand
{
    public string Name => "fill";

    public string Summary => "Fills the gaps in a series of scenes or a station table, and writes errors, flags, modes and a report.";

    public string Example => "dineof fill sample-scenes --output out";

    public IReadOnlyList<Setting> Settings => JobSetting.AllOf(FillJob.Options);

    public void Run(CommandContext context)
    {
        var summary = context.Settings.ToJob(FillJob.Options).Run(context.Job);
        context.Close(FillWords.Of(summary), summary);
    }
}

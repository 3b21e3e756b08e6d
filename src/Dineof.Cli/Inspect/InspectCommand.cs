using System.Text.Json;
using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Common;
using Dineof.Workflows;

namespace Dineof.Cli.Inspect;

internal sealed class InspectCommand : ICommand
{
    private static readonly Setting<bool> Json = Define.Flag("json", "Prints the findings as JSON.");

    public string Name => "inspect";

    public string Summary => "Says how an input is read, how cloudy it is, and how much memory a fill needs.";

    public string Example => "dineof inspect sample-scenes";

    public IReadOnlyList<Setting> Settings => [.. JobSetting.AllOf(InspectionJob.Options), Json];

    /// <summary>The settings of a fit and its product. Further variables are warned of, as they are not inspected.</summary>
    public IReadOnlyList<Setting> Tolerated =>
        [.. JobSetting.AllOf(PlannedFill.Options).Where(setting => !setting.Name.StartsWith("with", StringComparison.Ordinal))];

    public bool Computes => false;

    public void Run(CommandContext context)
    {
        var found = context.Settings.ToJob(InspectionJob.Options).Run(context.Job);
        context.Output.WriteLine(
            context.Get(Json)
                ? JsonSerializer.SerializeToNode(new(found), InspectionJsonContext.Default.InspectionJson)?.ToJsonString(JsonStyle.Indented)
                : Words.Printable(InspectionWords.Of(found, context.Job.Memory)));
    }
}

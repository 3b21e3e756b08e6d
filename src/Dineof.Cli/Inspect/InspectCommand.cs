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

    public IReadOnlyList<Setting> Settings => [.. InputSettings.All, Json];

    public IReadOnlyList<Setting> Tolerated => [.. FillSettings.All, .. OutputSettings.Product];

    public bool Computes => false;

    public void Run(CommandContext context)
    {
        var found = new InspectionJob(InputSettings.ToOptions(context.Settings)).Run(context.Job);
        context.Output.WriteLine(
            context.Get(Json)
                ? InspectionJson.Of(found).ToJsonString(JsonStyle.Indented)
                : Words.Printable(InspectionWords.Of(found, context.Job.Memory)));
    }
}

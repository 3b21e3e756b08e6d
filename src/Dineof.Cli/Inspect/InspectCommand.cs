using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Formats.Reading;

namespace Dineof.Cli.Inspect;

internal sealed class InspectCommand : ICommand
{
    /// <summary>A little more than a year of global files at 0.05 degrees, which takes minutes to count.</summary>
    private const double MostValues = 2e10;

    private static readonly Setting<bool> Json = Define.Flag("json", "Prints the findings as JSON.");

    public string Name => "inspect";

    public string Summary => "Says how an input is read, how cloudy it is, and how much memory a fill needs.";

    public string Example => "dineof inspect sample-scenes";

    public IReadOnlyList<Setting> Settings => [.. InputSettings.All, Json];

    public IReadOnlyList<Setting> Tolerated => [.. FillSettings.All, .. OutputSettings.Product];

    public bool Computes => false;

    public void Run(CommandContext context)
    {
        var options = InputSettings.ToReadOptions(context.Settings) with { Purpose = ReadPurpose.Inspection };
        using var source = SceneSources.OpenFiles(context.Get(InputSettings.Inputs), options);
        var description = source.Description;
        var pixels = (double)description.Grid.Rows * description.Grid.Columns;
        var census = pixels <= Array.MaxLength && pixels * description.Scenes.Count <= MostValues
            ? SeriesCensus.Take(source, context.Progress.Stage("Reading", 0, 1), context.Cancellation)
            : null;
        var findings = new Findings(description, census, context.Surroundings.Memory);
        context.Output.WriteLine(
            context.Get(Json)
                ? FindingsJson.Build(findings).ToJsonString(JsonStyle.Indented)
                : Words.Printable(FindingsText.Build(findings)));
    }
}

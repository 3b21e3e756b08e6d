using System.Text.Json.Nodes;
using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Filling;
using Dineof.Formats.Init;

namespace Dineof.Cli.Legacy;

/// <summary>Runs a GHER DINEOF parameter file through the same pipeline as <c>fill</c>.</summary>
internal sealed class InitCommand : ICommand
{
    private static readonly Setting<string> ParameterFile =
        Define.RequiredPath("file", "FILE.init", "Paths in it start from the working directory.") with { IsPositional = true };

    public string Name => "init";

    public string Summary =>
        "Runs a GHER DINEOF parameter file, and leaves the files that GHER DINEOF leaves. The word init may be left out.";

    public string Example => "dineof dineof.init";

    public IReadOnlyList<Setting> Settings => [ParameterFile, FillSettings.Threads];

    public bool Claims(string firstArgument) =>
        firstArgument.EndsWith(".init", StringComparison.OrdinalIgnoreCase) || File.Exists(firstArgument);

    public void Run(CommandContext context)
    {
        var parameters = new InitParameters(InitFile.Read(context.Get(ParameterFile)));
        context.Warn(parameters.Warnings);
        var options = parameters.Options with { Threads = context.Get(FillSettings.Threads) };
        using var inputs = new InitInputs(parameters);
        InitOutputs.Check(parameters, inputs.Data);
        MemoryCheck.Require(
            context,
            FillMemory.Estimate(inputs.Pixels, inputs.Scenes, options),
            parameters.Data[0].Text,
            "Read less with subscripts, or use dineof fill with --tile-size.");

        var (variables, clouds) = inputs.Load(context.Progress.Stage("Reading", 0, 0.05), context.Cancellation);
        context.Warn(inputs.Warnings);
        var fill = GapFiller.Fill(variables, options, context.Progress.Part(0.05, 0.95), context.Cancellation);
        context.Warn(fill.Warnings);

        var results = new InitResults(parameters, inputs.Data, fill, clouds);
        var settings = new JsonObject(parameters.Values.Select(value => KeyValuePair.Create(value.Key, (JsonNode?)value.Text)));
        var provenance = context.Provenance([parameters.Path, .. parameters.Inputs.Select(input => input.Text)]) with
        {
            SettingsJson = settings.ToJsonString(JsonStyle.OneLine),
        };
        context.Progress.Report(new("Writing", 0.95));
        InitOutputs.Write(results, provenance, new(options.Threads, Cancellation: context.Cancellation));
        context.Progress.Report(new("Writing", 1));
        Print(context.Output, parameters, results, fill.Modes);
    }

    private static void Print(TextWriter output, InitParameters parameters, InitResults results, int kept)
    {
        output.WriteLine("Modes  Cross-validation error  Rounds");
        foreach (var point in results.Curve)
        {
            output.WriteLine($"{point.Modes,5}  {point.Rms,22:0.0000}  {point.Iterations,6}{(point.Modes == kept ? "  kept" : "")}");
        }

        output.WriteLine($"Results:      {string.Join(", ", parameters.Results.Select(result => result.Text))}");
        output.WriteLine($"Diagnostics:  {parameters.Folder}");
    }
}

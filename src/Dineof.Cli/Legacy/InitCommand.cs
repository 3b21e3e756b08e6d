using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Workflows;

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
        var summary = new InitJob(context.Get(ParameterFile)) { Threads = context.Get(FillSettings.Threads) }.Run(context.Job);
        context.Say("Modes  Cross-validation error  Rounds");
        foreach (var point in summary.CvCurve)
        {
            context.Say($"{point.Modes,5}  {point.Rms,22:0.0000}  {point.Iterations,6}{(point.Modes == summary.Modes ? "  kept" : "")}");
        }

        context.Say($"Results:      {string.Join(", ", summary.Files)}");
        context.Say($"Diagnostics:  {summary.Folder}");
    }
}

using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Gher;

/// <summary>Runs a GHER DINEOF parameter file through the same pipeline as <c>fill</c>.</summary>
internal sealed class InitCommand : ICommand
{
    private static readonly Setting<string> ParameterFile =
        Define.Positional("file", "FILE.init", "Paths in it start from the working directory.");

    public string Name => "init";

    public string Summary =>
        "Runs a GHER DINEOF parameter file, and leaves the files that GHER DINEOF leaves. The word init may be left out.";

    public string Example => "dineof dineof.init";

    public IReadOnlyList<Setting> Settings => [ParameterFile, .. JobSetting.SomeOf(FillJob.Options, "threads")];

    public bool Claims(string firstArgument) =>
        firstArgument.EndsWith(".init", StringComparison.OrdinalIgnoreCase) || File.Exists(firstArgument);

    public void Run(CommandContext context)
    {
        var threads = context.Settings.ToJob(FillJob.Options).Fill.Threads;
        var summary = new InitJob(context.Get(ParameterFile)) { Threads = threads }.Run(context.Job);
        context.Say("Modes  Cross-validation error  Rounds");
        foreach (var point in summary.CvCurve)
        {
            context.Say($"{point.Modes,5}  {point.Rms,22:0.0000}  {point.Iterations,6}{(point.Modes == summary.Modes ? "  kept" : "")}");
        }

        context.Say($"Results:      {string.Join(", ", summary.Files)}");
        context.Say($"Diagnostics:  {summary.Folder}");
    }
}

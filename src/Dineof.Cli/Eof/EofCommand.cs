using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Eof;

/// <summary><c>dineof eof</c>: a new analysis, or a projection on a saved one.</summary>
internal sealed class EofCommand : ICommand
{
    public string Name => "eof";

    public string Summary => "Finds the modes of variability of scenes or station series, filling their gaps first.";

    public string Example => "dineof eof sample-scenes --weights coslat --modes 5 --output eofs";

    public IReadOnlyList<Setting> Settings => JobSetting.AllOf(EofJob.Options);

    public void Run(CommandContext context)
    {
        var job = context.Settings.ToJob(EofJob.Options);
        var summary = job.Run(context.Job);
        context.Close(EofWords.Of(summary, isRotated: job.Analysis.Varimax), summary);
    }
}

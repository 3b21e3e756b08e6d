using Dineof.Cli.Commands;
using Dineof.Cli.Settings;

namespace Dineof.Cli.Eof;

/// <summary><c>dineof eof</c>: a new analysis, or a projection on a saved one.</summary>
internal sealed class EofCommand : ICommand
{
    public string Name => "eof";

    public string Summary => "Finds the modes of variability of scenes or station series, filling their gaps first.";

    public string Example => "dineof eof sample-scenes --weights coslat --modes 5 --output eofs";

    public IReadOnlyList<Setting> Settings =>
    [
        .. InputSettings.All, .. OutputSettings.Folder, .. EofSettings.Analysis, EofSettings.Reconstruct, EofSettings.UseModes,
        .. JointSettings.All, .. TableSettings.All, FillSettings.Threads,
    ];

    public void Run(CommandContext context)
    {
        var job = EofSettings.ToJob(context.Settings);
        var summary = job.Run(context.Job);
        context.Close(EofWords.Of(summary, isRotated: job.Analysis.Varimax), summary);
    }
}

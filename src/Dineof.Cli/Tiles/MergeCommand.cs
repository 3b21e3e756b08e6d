using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;

namespace Dineof.Cli.Tiles;

internal sealed class MergeCommand : ICommand
{
    private const double BlendShare = 0.4;

    public string Name => "tiles merge";

    public string Summary => "Blends a plan's finished tiles, and writes what fill would.";

    public string Example => "dineof tiles merge job";

    public IReadOnlyList<Setting> Settings => [PlannedJob.Folder, OutputSettings.Overwrite, FillSettings.Threads];

    public void Run(CommandContext context)
    {
        using var job = PlannedJob.Open(context, computes: true);
        using var outputs = new FillOutputs(job.Context, job.Inputs);
        if (job.Store.Unfinished() is { Count: > 0 } unfinished)
        {
            throw new RunFailedException(job.DescribeUnfinished(unfinished));
        }

        job.FillStep.CheckMemory();
        var result = job.Timings.Measure(
            "merge", () => job.Inputs.Naming(() => job.Store.Merge(context.Progress.Part(0, BlendShare), context.Cancellation)));
        outputs.Write(result, job.Timings, context.Progress.Part(BlendShare, 1));
        context.Output.WriteLine(Words.Printable($"The result does not need {job.Store.Folder}, which you may now delete."));
    }
}

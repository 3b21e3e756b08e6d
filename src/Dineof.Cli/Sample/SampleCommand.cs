using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Common;
using Dineof.Workflows;

namespace Dineof.Cli.Sample;

internal sealed class SampleCommand : ICommand
{
    public string Name => "sample";

    public string Summary => "Writes synthetic scenes of sea surface temperature as GeoTIFFs, with their cloud-free truth.";

    public string Example => "dineof sample --output scenes";

    public IReadOnlyList<Setting> Settings => JobSetting.AllOf(SampleJob.Options);

    public bool Computes => false;

    public void Run(CommandContext context)
    {
        var job = context.Settings.ToJob(SampleJob.Options);
        var folder = job.Run(context.Job).Folder;
        context.Say(
            $"Wrote {Words.Count(job.Scenes, "synthetic scene")} of {job.Rows} by {job.Columns} pixels to {folder}, "
            + $"and their truth to {Path.Combine(folder, "truth")}.");
    }
}

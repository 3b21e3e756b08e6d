using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Common;
using Dineof.Workflows;

namespace Dineof.Cli.Sample;

internal sealed class SampleCommand : ICommand
{
    private const int LongestSide = 8192;

    private static readonly SampleJob Defaults = new(new(Folder: ""));

    public static readonly Setting<int> Rows = Define.Integer("rows", "The grid's height.", Defaults.Rows, 8, LongestSide);

    public static readonly Setting<int> Columns = Define.Integer("columns", "The grid's width.", Defaults.Columns, 8, LongestSide);

    public static readonly Setting<int> Scenes = Define.Integer("scenes", "The number of days.", Defaults.Scenes, 1, 100_000);

    public static readonly Setting<double> CloudCover =
        Define.Number("cloud-cover", "The mean share of the sea under cloud.", Defaults.CloudCover, 0, 0.99);

    public string Name => "sample";

    public string Summary => "Writes synthetic scenes of sea surface temperature as GeoTIFFs, with their cloud-free truth.";

    public string Example => "dineof sample --output scenes";

    public IReadOnlyList<Setting> Settings =>
        [OutputSettings.Output, OutputSettings.Overwrite, Rows, Columns, Scenes, CloudCover, FillSettings.Seed];

    public bool Computes => false;

    public void Run(CommandContext context)
    {
        var job = new SampleJob(OutputSettings.ToOptions(context.Settings))
        {
            Rows = context.Get(Rows),
            Columns = context.Get(Columns),
            Scenes = context.Get(Scenes),
            CloudCover = context.Get(CloudCover),
            Seed = context.Get(FillSettings.Seed),
        };
        var folder = job.Run(context.Job).Folder;
        context.Say(
            $"Wrote {Words.Count(job.Scenes, "synthetic scene")} of {job.Rows} by {job.Columns} pixels to {folder}, "
            + $"and their truth to {Path.Combine(folder, "truth")}.");
    }
}

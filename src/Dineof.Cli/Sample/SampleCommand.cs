using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Formats.Writing;
using Dineof.Synthetic;

namespace Dineof.Cli.Sample;

internal sealed class SampleCommand : ICommand
{
    private const int LongestSide = 8192;

    private static readonly Setting<int> Rows = Define.Integer("rows", "The grid's height.", 120, 8, LongestSide);

    private static readonly Setting<int> Columns = Define.Integer("columns", "The grid's width.", 160, 8, LongestSide);

    private static readonly Setting<int> Scenes = Define.Integer("scenes", "The number of days.", 60, 1, 100_000);

    private static readonly Setting<double> CloudCover =
        Define.Number("cloud-cover", "The mean share of the sea under cloud.", 0.45, 0, 0.99);

    public string Name => "sample";

    public string Summary => "Writes synthetic scenes of sea surface temperature as GeoTIFFs, with their cloud-free truth.";

    public string Example => "dineof sample --output scenes";

    public IReadOnlyList<Setting> Settings =>
        [OutputSettings.Output, OutputSettings.Overwrite, Rows, Columns, Scenes, CloudCover, FillSettings.Seed];

    public bool Computes => false;

    public void Run(CommandContext context)
    {
        var (folder, seed) = (context.Get(OutputSettings.Output), context.Get(FillSettings.Seed));
        using var staged = StagedOutput.Begin(folder, context.Get(OutputSettings.Overwrite), [], kind: "sample", context.Warn);
        var sea =
            new SyntheticSea(context.Get(Rows), context.Get(Columns), context.Get(Scenes), seed) { CloudCover = context.Get(CloudCover) };
        var command = $"dineof sample --output DIR --rows {sea.Rows} --columns {sea.Columns} --scenes {sea.Count} "
            + $"--cloud-cover {sea.CloudCover} --seed {seed}";
        SampleFiles.Write(sea, staged.Folder, command, new(0, context.Progress.Stage("Writing", 0, 1), context.Cancellation));
        staged.Commit();
        context.Output.WriteLine(
            $"Wrote {Words.Count(sea.Count, "synthetic scene")} of {sea.Rows} by {sea.Columns} pixels to {folder}, "
            + $"and their truth to {Path.Combine(folder, SampleFiles.TruthFolder)}.");
    }
}

using Dineof.Synthetic;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;
using Dineof.Workflows.Sample;

namespace Dineof.Workflows;

/// <summary>Writes synthetic sea surface temperatures as GeoTIFFs, with the cloud-free scenes in the subfolder <c>truth</c>.</summary>
/// <param name="Output">Where they go.</param>
public sealed record SampleJob(OutputOptions Output)
{
    /// <summary>Some hundreds of gigabytes.</summary>
    private const double MostValues = 1e11;

    /// <summary>The options by the keys that the command has for them.</summary>
    public static OptionTable<SampleJob> Options => SampleSettings.Table;

    /// <summary>The grid's height.</summary>
    public int Rows { get; init; } = 120;

    /// <summary>The grid's width.</summary>
    public int Columns { get; init; } = 160;

    /// <summary>The number of days.</summary>
    public int Scenes { get; init; } = 60;

    /// <summary>The mean share of the sea under cloud.</summary>
    public double CloudCover { get; init; } = 0.45;

    /// <summary>The same seed gives the same scenes.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Does the job.</summary>
    /// <exception cref="InvalidInputException">An option is out of range, or the folder holds an earlier sample.</exception>
    public JobSummary Run(JobContext? context = null) => JobRun.Enter(context, given =>
    {
        OutputAddress.RequireFolder(Output.Folder);
        Options.RequireInRange(this, Options.Rows);
        Require.That(
            (double)Rows * Columns * Scenes <= MostValues,
            $"{Scenes:N0} scenes of {Rows:N0} by {Columns:N0} pixels are too large a sample. Lower {SampleSettings.Scenes.Name}.");

        var run = new JobRun(given, "sample", [], []);
        using var folder = new ResultFolder(run, Output, [], "sample");
        var sea = new SyntheticSea(Rows, Columns, Scenes, Seed) { CloudCover = CloudCover };
        SampleFiles.Write(sea, Seed, folder.Folder, new(0, run.Share(0, 1).Named("Writing"), run.Cancellation));
        return folder.Finish();
    });
}

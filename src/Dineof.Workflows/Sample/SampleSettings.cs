using static Dineof.Workflows.OptionRow;
using static Dineof.Workflows.ValueForms;

namespace Dineof.Workflows.Sample;

/// <summary>The options of a sample.</summary>
internal static class SampleSettings
{
    private const int LongestSide = 8192;

    public static readonly OptionRow Rows = Row(
        "rows", Integer(8, LongestSide), OptionScope.Product,
        "The grid's height.",
        (SampleJob job) => job.Rows, (job, value) => job with { Rows = value });

    public static readonly OptionRow Columns = Row(
        "columns", Integer(8, LongestSide), OptionScope.Product,
        "The grid's width.",
        (SampleJob job) => job.Columns, (job, value) => job with { Columns = value });

    public static readonly OptionRow Scenes = Row(
        "scenes", Integer(1, 100_000), OptionScope.Product,
        "The number of days.",
        (SampleJob job) => job.Scenes, (job, value) => job with { Scenes = value });

    public static readonly OptionRow CloudCover = Row(
        "cloud-cover", Number(0, 0.99), OptionScope.Product,
        "The mean share of the sea under cloud.",
        (SampleJob job) => job.CloudCover, (job, value) => job with { CloudCover = value });

    public static readonly OptionRow Seed = Row(
        "seed", Integer(int.MinValue), OptionScope.Product,
        FitSettings.Seed.Help,
        (SampleJob job) => job.Seed, (job, value) => job with { Seed = value });

    public static readonly OptionTable<SampleJob> Table = new OptionTable<SampleJob>(
        new(new(Folder: "")),
        [OutputSettings.Folder, OutputSettings.Overwrite, Rows, Columns, Scenes, CloudCover, Seed])
        .WithPart(job => job.Output, (job, part) => job with { Output = part });
}

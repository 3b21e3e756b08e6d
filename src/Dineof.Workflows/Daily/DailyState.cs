using Dineof.Formats.Modes;
using Dineof.Tiling;
using Dineof.Workflows.Outputs;

namespace Dineof.Workflows.Daily;

/// <summary>
/// What runs remember. It is written after the products, so a run that was killed is simply done again from the same start.
/// </summary>
/// <param name="Model">The last full fit. Updates leave it as it is.</param>
/// <param name="Receipts">The batches whose products are in place.</param>
internal sealed record DailyState(ModelRecord? Model, IReadOnlyList<Receipt> Receipts)
{
    /// <summary>
    /// Version 2 added the sensors and the sea in the tiles' models, and 3 the satellites. An older state is one without them.
    /// </summary>
    private const int FormatVersion = 3;

    private const string Name = DailyFolder.StateName + "/state.json";
    private const string WholeModelName = DailyFolder.StateName + "/" + ModesFile.FileName;
    private const string TileModelsName = DailyFolder.StateName + "/tile-models.bin";

    public static IEnumerable<string> ModelNames => [WholeModelName, TileModelsName];

    /// <summary>Null for a job with no further sensor.</summary>
    public SensorState? Sensors { get; init; }

    /// <summary>The saved model's path within the output folder.</summary>
    public static string ModelName(TileOptions tiles) => tiles.IsOn ? TileModelsName : WholeModelName;

    /// <summary>Missing or damaged state is no state.</summary>
    public static DailyState Read(StagedOutput folder) =>
        DailyJson.Read(folder.Storage, Name, DailyJson.Default.DailyState, FormatVersion) is { } state
        && state.Receipts.All(receipt => receipt is not null)
            ? state
            : new(null, []);

    public void Write(StagedOutput folder) => folder.Storage.Put(DailyJson.ToFile(Name, this, DailyJson.Default.DailyState, FormatVersion));

    /// <summary>That of the analysis that had the newest scenes, which no wrong date can outbid.</summary>
    public Receipt? NewestReceipt() => Receipts.MaxBy(receipt => (receipt.Analysis.LatestScene, receipt.Days.Last));

    public AnalysisFigures? NewestAnalysis() => NewestReceipt()?.Analysis;

    public DailyState With(Receipt receipt) =>
        this with { Receipts = [.. Receipts.Where(other => !other.Days.Overlaps(receipt.Days)), receipt] };
}

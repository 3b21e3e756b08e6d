using Dineof.Cli.Fill;
using Dineof.Cli.Settings;

namespace Dineof.Cli.Daily;

/// <summary>
/// What runs remember. It is written after the products, so a run that was killed is simply done again from the same start.
/// </summary>
/// <param name="Model">The last full fit. Updates leave it as it is.</param>
/// <param name="Receipts">The batches whose products are in place.</param>
internal sealed record DailyState(SavedModel? Model, IReadOnlyList<Receipt> Receipts)
{
    private const string Name = DailyFolder.StateName + "/state.json";

    /// <summary>The saved model's path within the output folder.</summary>
    public static string ModelName(SettingValues values) => $"{DailyFolder.StateName}/{Reconstructor.ModelFileName(values)}";

    /// <summary>Missing or damaged state is no state.</summary>
    public static DailyState Read(DailyFolder folder) =>
        DailyJson.Read(folder[Name], DailyJson.Default.DailyState) is { } state && state.Receipts.All(receipt => receipt is not null)
            ? state
            : new(null, []);

    public void Write(DailyFolder folder) => DailyJson.Write(folder[Name], this, DailyJson.Default.DailyState);

    public DailyState With(Receipt receipt) =>
        this with { Receipts = [.. Receipts.Where(other => !other.Days.Overlaps(receipt.Days)), receipt] };
}

/// <summary>Describes the file that holds the modes, the chosen settings and the error calibration.</summary>
/// <param name="Fitted">The last day of its window.</param>
/// <param name="Setup">The fingerprint of the settings and grids that it suits.</param>
/// <param name="Scenes">The fingerprint of the days and the newest scenes of the run that fitted it.</param>
/// <param name="Checksum">The file's.</param>
/// <param name="CvRms">Its cross-validation error.</param>
internal sealed record SavedModel(DateOnly Fitted, string Setup, string Scenes, string Checksum, double? CvRms);

/// <summary>A batch that was published.</summary>
/// <param name="Days">Its days.</param>
/// <param name="Fingerprint">Of all that its products depend on.</param>
/// <param name="Files">Each file's checksum, by its path within the output folder.</param>
/// <param name="Analysis">Its figures.</param>
internal sealed record Receipt(DayRange Days, string Fingerprint, IReadOnlyDictionary<string, string> Files, AnalysisFigures Analysis)
{
    public bool IsIntact(DailyFolder folder) => Files.All(file => Digest.OfFile(folder[file.Key]) is { } found && found == file.Value);
}

/// <summary>What an operator wants to know of one analysis.</summary>
/// <param name="Refit">Why the model was fitted afresh; null after an update.</param>
/// <param name="ModelDate">The last day that the model was fitted on.</param>
/// <param name="Modes">The number of modes.</param>
/// <param name="CvRms">The cross-validation error of that fit.</param>
/// <param name="Drift">How badly the newest scenes fitted the saved model, where it was tried.</param>
/// <param name="Scenes">The number of scenes in the window.</param>
/// <param name="LatestScene">The time of the newest.</param>
/// <param name="CloudCover">The mean share of the sea that was not observed on the published days.</param>
/// <param name="EmptyDays">The published days that had no scene.</param>
/// <param name="Warnings">From every step.</param>
internal sealed record AnalysisFigures(
    string? Refit,
    DateOnly ModelDate,
    int Modes,
    double? CvRms,
    double? Drift,
    int Scenes,
    DateTime LatestScene,
    double CloudCover,
    IReadOnlyList<DateOnly> EmptyDays,
    IReadOnlyList<string> Warnings);

using System.Text.Json.Serialization;
using Dineof.Formats.Writing;
using Dineof.Workflows.Outputs;

namespace Dineof.Workflows.Daily;

/// <summary>
/// The content of status.json. Times are in UTC. The figures are those of the newest days published, even after a failure.
/// </summary>
internal sealed record DailyStatus
{
    public const string Name = "status.json";

    private const int FormatVersion = 1;

    public required bool Ok { get; init; }

    public string? Error { get; init; }

    public required DateTime LastRun { get; init; }

    public double Seconds { get; init; }

    public DateTime? LastSuccess { get; init; }

    public int FailuresInARow { get; init; }

    public DateOnly? LatestProduct { get; init; }

    public DateTime? LatestScene { get; init; }

    public int? Scenes { get; init; }

    public double? CloudCover { get; init; }

    public double? CvRms { get; init; }

    public int? Modes { get; init; }

    public DateOnly? ModelDate { get; init; }

    public string? Refit { get; init; }

    public double? Drift { get; init; }

    public required IReadOnlyList<DateOnly> EmptyDays { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<SensorStatus>? Sensors { get; init; }

    public required IReadOnlyList<SkippedFile> Skipped { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Null where the file is missing or damaged.</summary>
    public static DailyStatus? Read(string folder) =>
        DailyJson.Read(Path.Combine(folder, Name), DailyJson.Default.DailyStatus, FormatVersion);

    /// <summary>The status after a run, which failed if there is an <paramref name="error"/>.</summary>
    public static DailyStatus After(DailyStatus? before, DailyState state, DateTime now, string? error)
    {
        var newest = state.Receipts.MaxBy(receipt => receipt.Days.Last)?.Analysis;
        return new()
        {
            Ok = error is null,
            Error = error,
            LastRun = now,
            LastSuccess = error is null ? now : before?.LastSuccess,
            FailuresInARow = error is null ? 0 : (before?.FailuresInARow ?? 0) + 1,
            LatestScene = newest?.LatestScene,
            Scenes = newest?.Scenes,
            CloudCover = newest?.CloudCover,
            CvRms = newest?.CvRms,
            Modes = newest?.Modes,
            ModelDate = newest?.ModelDate,
            Refit = newest?.Refit,
            Drift = newest?.Drift,
            EmptyDays = newest?.EmptyDays ?? [],
            Sensors = newest?.Sensors,
            Skipped = [],
            Warnings = newest?.Warnings ?? [],
        };
    }

    public void Write(StagedOutput folder)
    {
        AtomicFile.WriteText(folder[Metrics.Name], Metrics.Of(this));
        DailyJson.Write(folder[Name], this, DailyJson.Default.DailyStatus, FormatVersion);
    }
}

using System.Text.Json.Serialization;
using Dineof.Formats.Storage;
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

    /// <summary>When a run began that has not ended: it is at work, or was killed. The rest is of the run before it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTime? RunningSince { get; init; }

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

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public InSituFigures? InSitu { get; init; }

    public required IReadOnlyList<SkippedFile> Skipped { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>For whoever holds the folder, to whom a run that has not ended is one that was killed.</summary>
    internal int FailuresSoFar => FailuresInARow + (RunningSince is null ? 0 : 1);

    /// <summary>Null where the file is missing or damaged.</summary>
    public static DailyStatus? Read(string folder) =>
        DailyJson.Read(IStorage.At(folder), Name, DailyJson.Default.DailyStatus, FormatVersion);

    /// <summary>Null also where a later Dineof wrote it. A status is only news, so that holds up no run.</summary>
    public static DailyStatus? ReadIfKnown(string folder)
    {
        try
        {
            return Read(folder);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>The status after a run, which failed if there is an <paramref name="error"/>. The figures are the earlier ones.</summary>
    public static DailyStatus After(DailyStatus? before, DateTime now, string? error) =>
        (before ?? new() { Ok = true, LastRun = now, EmptyDays = [], Skipped = [], Warnings = [] }) with
        {
            Ok = error is null,
            Error = error,
            RunningSince = null,
            LastRun = now,
            LastSuccess = error is null ? now : before?.LastSuccess,
            FailuresInARow = error is null ? 0 : (before?.FailuresSoFar ?? 0) + 1,
        };

    public DailyStatus With(AnalysisFigures figures) => this with
    {
        LatestScene = figures.LatestScene,
        Scenes = figures.Scenes,
        CloudCover = figures.CloudCover,
        CvRms = figures.CvRms,
        Modes = figures.Modes,
        ModelDate = figures.ModelDate,
        Refit = figures.Refit,
        Drift = figures.Drift,
        EmptyDays = figures.EmptyDays,
        Sensors = figures.Sensors,
    };

    public void Write(StagedOutput folder)
    {
        // One after the other, so that a nearly full disk needs room for only one more file.
        folder.Storage.Put(NewFile.OfText(Metrics.Name, Metrics.Of(this)));
        folder.Storage.Put(DailyJson.ToFile(Name, this, DailyJson.Default.DailyStatus, FormatVersion));
    }
}

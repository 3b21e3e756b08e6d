using Dineof.Common;
using Dineof.Formats.Compositing;
using Dineof.Sensors;
using Dineof.Workflows.Observations;

namespace Dineof.Workflows.Daily;

/// <summary>What an operator wants to know of one source. The figures are in the units of the error maps.</summary>
/// <param name="Name">The sensor's, or <c>reference</c>.</param>
/// <param name="LatestScene">The time of its newest pass; null if it has none in the window.</param>
/// <param name="DroppedOut">True where another source has passes of two days later.</param>
/// <param name="EmptyDays">The published days on which it has no pass.</param>
/// <param name="Calibration">What its calibration rests on; null for the reference.</param>
/// <param name="Offset">Its mean offset above the reference on the published days.</param>
/// <param name="Noise">Its RMS difference from the reference, once calibrated.</param>
internal sealed record SensorStatus(
    string Name,
    DateTime? LatestScene,
    bool DroppedOut,
    IReadOnlyList<DateOnly> EmptyDays,
    string? Calibration,
    double? Offset,
    double? Noise)
{
    /// <summary>One day without a pass is only a late download, or a gap between orbits.</summary>
    private const int DaysBehind = 2;

    /// <summary>The reference first; null for a job with no further sensor.</summary>
    public static List<SensorStatus>? Of(MergedSource? merged, DayRange published)
    {
        if (merged is not { Sensors.Count: > 0, Sources: var set })
        {
            return null;
        }

        var days = set.Description.Scenes.Select(Intake.DayOf).Index().Where(day => published.Contains(day.Item)).ToList();
        var latest = set.Sources.Select(source => LatestOf(source.Steps)).ToList();
        var newest = latest.Max().GetValueOrDefault().Date;
        return
        [
            .. set.Sources.Select((source, index) =>
            {
                var sensor = index == 0 ? null : merged.Sensors[index - 1];
                var empty = days.Where(day => source.Steps?.PassesOf(set.StepOf[day.Index]).Any() != true).Select(day => day.Item);
                return new SensorStatus(
                    source.Name,
                    latest[index],
                    !(latest[index]?.Date > newest.AddDays(-DaysBehind)),
                    [.. empty],
                    sensor is null ? null : ValueParsers.Spell(sensor.Basis),
                    sensor is null ? null : Finite(days.Select(day => sensor.Scenes[day.Index]).Aggregate(SensorTally.Join).Offset),
                    sensor is null ? null : Finite(sensor.Noise));
            }),
        ];
    }

    public Remark Warning()
    {
        var since = LatestScene is { } time ? $"since {time:yyyy-MM-dd}" : "in the window";
        return Name == SensorInput.Reference
            ? $"The reference has dropped out: it has no scene {since}. The other sensors go on with their last calibration to it."
            : $"The sensor '{Name}' has dropped out: it has no scene {since}. The others go on without it.";
    }

    private static DateTime? LatestOf(Composite? source) => source is null
        ? null
        : Enumerable.Range(0, source.Steps.Count).SelectMany(source.PassesOf).Max(pass => (DateTime?)Pass.ToDate(pass.Time));

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;
}

namespace Dineof.Workflows.Daily;

/// <summary>The status in Prometheus's text format, for the node exporter's textfile collector.</summary>
internal static class Metrics
{
    public const string Name = "metrics.prom";

    /// <summary>A figure that is not known is left out, so that no alert takes it for 0.</summary>
    public static string Of(DailyStatus status)
    {
        (string Name, string Help, double? Value)[] gauges =
        [
            ("last_run_ok", "1 if the last run succeeded, else 0.", status.Ok ? 1 : 0),
            ("last_run_timestamp_seconds", "When the last run ended.", Unix(status.LastRun)),
            ("last_run_duration_seconds", "How long the last run took.", status.Seconds),
            ("last_success_timestamp_seconds", "When the last successful run ended.", Unix(status.LastSuccess)),
            ("failures_in_a_row", "Failed runs since the last success.", status.FailuresInARow),
            ("latest_product_timestamp_seconds", "The start of the newest day published.", Unix(status.LatestProduct)),
            ("latest_scene_timestamp_seconds", "The time of the newest scene read.", Unix(status.LatestScene)),
            ("model_timestamp_seconds", "The start of the last day that the model was fitted on.", Unix(status.ModelDate)),
            ("scenes", "Scenes in the window.", status.Scenes),
            ("cloud_cover_ratio", "The share of the sea not observed on the days last published.", status.CloudCover),
            ("cv_rms", "The model's cross-validation error, in the units of the error maps.", status.CvRms),
            ("modes", "The number of modes.", status.Modes),
            ("drift_ratio", "The misfit of the newest scenes, as a ratio to those that the model was fitted on.", status.Drift),
            ("empty_days", "Days last published that had no scene.", status.EmptyDays.Count),
            ("skipped_files", "Files that the last run could not use.", status.Skipped.Count),
        ];
        return string.Concat(gauges.Where(gauge => gauge.Value is not null).Select(gauge =>
            $"# HELP dineof_{gauge.Name} {gauge.Help}\n# TYPE dineof_{gauge.Name} gauge\ndineof_{gauge.Name} {gauge.Value}\n"));
    }

    private static double? Unix(DateTime? time) => (time - DateTime.UnixEpoch)?.TotalSeconds;

    private static double? Unix(DateOnly? day) => Unix(day?.ToDateTime(TimeOnly.MinValue));
}

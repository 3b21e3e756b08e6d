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
            ("running_since_timestamp_seconds", "When a run began that has not ended.", Unix(status.RunningSince)),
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
            ("in_situ_match_ups", "Pixels and days, of those last published, that have a measurement.", status.InSitu?.MatchUps),
            ("in_situ_bias", "The mean of the analysis less the measurements, in the units of the error maps.", status.InSitu?.Bias),
            ("in_situ_scatter", "The standard deviation of the analysis less the measurements.", status.InSitu?.Scatter),
        ];
        return string.Concat(gauges.Where(gauge => gauge.Value is not null).Select(gauge =>
            $"# HELP dineof_{gauge.Name} {gauge.Help}\n# TYPE dineof_{gauge.Name} gauge\ndineof_{gauge.Name} {gauge.Value}\n"))
            + OfSensors(status, "sensor_up", "0 if the sensor has dropped out, else 1.", sensor => sensor.DroppedOut ? 0 : 1)
            + OfSensors(status, "sensor_latest_scene_timestamp_seconds", "The time of its newest pass.", sensor => Unix(sensor.LatestScene))
            + OfSensors(status, "sensor_offset", "Its offset above the reference on the days last published.", sensor => sensor.Offset);
    }

    /// <summary>A sensor's name has no letter that a label would have to escape.</summary>
    private static string OfSensors(DailyStatus status, string name, string help, Func<SensorStatus, double?> value)
    {
        var lines = string.Concat((status.Sensors ?? []).Where(sensor => value(sensor) is not null)
            .Select(sensor => $"dineof_{name}{{sensor=\"{sensor.Name}\"}} {value(sensor)}\n"));
        return lines.Length == 0 ? "" : $"# HELP dineof_{name} {help}\n# TYPE dineof_{name} gauge\n{lines}";
    }

    private static double? Unix(DateTime? time) => (time - DateTime.UnixEpoch)?.TotalSeconds;

    private static double? Unix(DateOnly? day) => Unix(day?.ToDateTime(TimeOnly.MinValue));
}

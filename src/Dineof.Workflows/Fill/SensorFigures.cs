using System.Text.Json.Nodes;
using Dineof.Common;
using Dineof.Reports;
using Dineof.Workflows.Observations;

namespace Dineof.Workflows.Fill;

/// <summary>The further sensors' figures, for the summary and the report. All are in the transform's units.</summary>
internal static class SensorFigures
{
    public static JsonArray? ToJson(IReadOnlyList<CalibratedSensor> sensors) => sensors.Count == 0 ? null : new(
    [
        .. sensors.Select(sensor => new JsonObject
        {
            ["name"] = sensor.Name,
            ["offset"] = JsonStyle.Number(sensor.Total.Offset),
            ["gain"] = JsonStyle.Number(sensor.Gain),
            ["noise"] = JsonStyle.Number(sensor.Noise),
            ["calibration"] = ValueParsers.Spell(sensor.Basis),
            ["observed"] = sensor.Total.Seen,
            ["shared"] = sensor.Total.Shared,
            ["used"] = sensor.Total.Used,
            ["offsets"] = new JsonArray([.. sensor.Scenes.Select(scene => JsonStyle.Number(scene.Offset))]),
        }),
    ]);

    public static ReportSensor ToReport(CalibratedSensor sensor) => new(sensor.Name, sensor.Gain, sensor.Noise, sensor.Scenes);
}

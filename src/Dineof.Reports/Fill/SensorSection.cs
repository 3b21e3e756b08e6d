using Dineof.Common;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using Dineof.Sensors;

namespace Dineof.Reports.Fill;

/// <summary>The part of a fill's page that shows how each further sensor differs from the reference.</summary>
internal static class SensorSection
{
    public static void Write(Page page, FillReportInput input, Timeline timeline)
    {
        if (input.Sensors.Count == 0)
        {
            return;
        }

        var units = Words.ErrorUnits(input.Variables[0].Variable.Units, input.Variables[0].Transform);
        page.Heading("Sensors");
        page.Table(
            ["Sensor", "Mean offset", "Gain", "Difference left (RMS)", "Shared pixels", "Gaps that it filled"],
            input.Sensors.Select(sensor => Row(sensor, units)));
        var shown = input.Sensors.Where(sensor => sensor.Scenes.Any(scene => scene.Seen > 0)).ToList();
        page.Figures(shown.Select((sensor, index) => Offsets(sensor, index, timeline, units, shown.Count == 1 ? 1000 : 600)));
    }

    private static string[] Row(ReportSensor sensor, string units)
    {
        var total = sensor.Scenes.Aggregate(SensorTally.Join);
        return
        [
            sensor.Name,
            Words.Quantity(total.Offset, units),
            Words.Number(sensor.Gain),
            Words.Quantity(sensor.Noise, units),
            Words.Count(total.Shared),
            Words.Count(total.Used),
        ];
    }

    private static Figure Offsets(ReportSensor sensor, int index, Timeline timeline, string units, int width)
    {
        // The mean of a few pixels is mostly noise, and would set the scale.
        const int LeastShared = 10;
        var offsets = timeline.Points(scene => sensor.Scenes[scene].Offset);
        var measured = timeline.Points(scene => sensor.Scenes[scene] is { Shared: >= LeastShared } tally ? tally.Difference : double.NaN);
        var range = Interval.Of([0, .. offsets.Concat(measured).Select(point => point.Y)]).Padded();
        var chart = new Chart(
            $"{sensor.Name} above the reference", PlotAxis.Time(timeline), PlotAxis.Linear(Words.Labelled("Offset", units), range));
        chart.Level(0).Dots(measured, Ink.Sky, "measured at shared pixels");
        chart.Line(offsets.Where(point => double.IsFinite(point.Y)), Ink.Red, "slow offset, over all that it saw");
        return chart.Draw($"sensor-{index + 1}", width) with
        {
            Caption = "The slow offset is taken off everywhere. Near shared pixels, so is what is left of each scene's own difference.",
        };
    }
}

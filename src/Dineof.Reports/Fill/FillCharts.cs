using Dineof.Common;
using Dineof.Filling;
using Dineof.Reports.Eof;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using OxyPlot;

namespace Dineof.Reports.Fill;

/// <summary>The pictures that say how a fill was arrived at.</summary>
internal static class FillCharts
{
    private static readonly OxyColor[] VariableInks = [Ink.Blue, Ink.Orange, Ink.Green, Ink.Purple];

    public static Figure CrossValidation(FillReportInput input)
    {
        var main = input.Variables[0];
        var units = input.Variables.Count > 1 ? "scaled" : Words.ErrorUnits(main.Variable.Units, main.Transform);
        var points = new List<DataPoint>();
        foreach (var step in input.CvCurve)
        {
            points.Add(new(step.Modes, step.Rms));
        }

        var modes = Interval.Of(points.ConvertAll(point => point.X));
        var errors = PlotAxis.Linear(Words.Labelled("RMS error", units), Interval.Of(points.ConvertAll(point => point.Y)).Padded(0.1));
        var chart = new Chart(
            "Cross-validation", PlotAxis.Counting("Modes", (int)Math.Round(modes.Low), (int)Math.Round(modes.High)), errors);
        chart.Curve([.. points], Ink.Blue).Dots(points.FindAll(point => point.X == input.Modes?.Count), Ink.Red, "modes kept", 5);
        var blend = input.Method == "multiscale"
            ? " The curve is from before the method's last step, which blends in further corrections. The error at the top of the page "
                + "is measured after that step, and under more gaps, so it may be lower or higher."
            : "";
        return chart.Draw("cross-validation") with
        {
            Caption = $"The error at withheld observations, for each number of modes tried.{blend}",
        };
    }

    public static Figure CloudCover(FillReportInput input, Timeline timeline, int width)
    {
        var isTable = input.Variables[0].Variable.Domain is StationDomain;
        var share = PlotAxis.Linear(isTable ? "Stations without a value (%)" : "Sea without a value (%)", new(0, 100));
        var chart = new Chart(isTable ? "Gaps" : "Cloud cover", PlotAxis.Time(timeline), share);
        foreach (var (variable, ink) in input.Variables.Zip(VariableInks))
        {
            var cover = timeline.Points(scene => 100 * (1 - variable.Summary.ClearFractions[scene]));
            if (input.Variables.Count > 1 || timeline.Count > 400)
            {
                chart.Curve(cover, ink, input.Variables.Count > 1 ? Words.Plain(variable.Variable.Name, 24) : null);
            }
            else
            {
                chart.Bars(cover, (timeline.Count > 60 ? 1 : 0.8) * timeline.TypicalStep(), Ink.Sky);
            }
        }

        return chart.Draw("cloud-cover", width) with { Caption = "What had to be filled at each time." };
    }

    /// <summary>Each pattern is scaled to an RMS of 1, so that its amplitude has the units of the data.</summary>
    public static ModeGallery Modes(FillReportInput input, ModeSet modes, int shown)
    {
        var main = input.Variables[0];
        var root = Math.Sqrt(input.SeaPixels ?? input.Variables.Sum(variable => (double)variable.Summary.SeaPixels));
        var patterns = input.Variables.Zip(modes.Variables, (variable, spatial) => new EofPatterns(
            variable.Variable with { Units = null },
            [.. spatial.Spatial.Take(shown).Select(map => Array.ConvertAll(map, value => value * (float)root))]));
        var scale = (input.Variables.Count > 1 ? 1 : modes.Variables[0].Scale) / root;
        var amplitudes = modes.Temporal.Select(
            (values, mode) => Array.ConvertAll(values, value => value * modes.SingularValues[mode] * scale));
        var units = input.Variables.Count > 1 ? "scaled" : Words.ErrorUnits(main.Variable.Units, main.Transform);
        return new([.. patterns], [.. amplitudes], modes.VarianceExplained, Words.Labelled("Amplitude", units));
    }

    /// <summary>The series of the first few stations, with the filled stretches in another colour.</summary>
    public static IEnumerable<Figure> Stations(
        FillReportVariable variable, IReadOnlyList<string> names, Timeline timeline, int shown, string name)
    {
        var (observed, filled) = (new float[shown, timeline.Count], new float[shown, timeline.Count]);
        var (values, status) = (new float[names.Count], new PixelStatus[names.Count]);
        for (var scene = 0; scene < timeline.Count; scene++)
        {
            variable.Field.Read(FillLayer.Value, scene, 0, values);
            variable.Field.ReadStatus(scene, 0, status);
            for (var station = 0; station < shown; station++)
            {
                filled[station, scene] = values[station];
                observed[station, scene] = status[station].HasFlag(PixelStatus.Filled) ? float.NaN : values[station];
            }
        }

        var last = timeline.Count - 1;
        var range = Interval.Of(filled.Cast<float>().Select(value => (double)value)).Padded();
        var label = Words.Labelled(Words.Plain(variable.Variable.Name, 20), Words.Units(variable.Variable.Units));
        return Enumerable.Range(0, shown)
            .Select(station => new Chart(names[station], PlotAxis.Time(timeline), PlotAxis.Linear(label, range))
            .Line(timeline.Points(scene => BesideGap(station, scene) ? filled[station, scene] : double.NaN), Ink.Orange, "filled")
            .Line(timeline.Points(scene => observed[station, scene]), Ink.Blue, "observed")
            .Draw($"{name}-station-{station + 1}", height: 220));

        // The filled line reaches to the observations on either side, or a gap of one time would not show.
        bool BesideGap(int station, int scene) => float.IsNaN(
            observed[station, Math.Max(0, scene - 1)] + observed[station, scene] + observed[station, Math.Min(last, scene + 1)]);
    }
}

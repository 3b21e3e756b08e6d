using Dineof.Common;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using Dineof.Validation;
using OxyPlot;

namespace Dineof.Reports.Validation;

/// <summary>The charts of a validation, with one line to a method in a colour that it keeps throughout.</summary>
internal sealed class ValidationCharts(ValidationResult result, string units)
{
    private static readonly OxyColor[] Inks = [Ink.Blue, Ink.Red, Ink.Orange, Ink.Green, Ink.Purple, Ink.Text, Ink.Sky];

    /// <summary>The classes of depth up to the deepest that has pixels.</summary>
    private readonly List<string> _depths =
        [.. CloudDepth.Classes.Take(result.Methods[0].ByDepth.ToList().FindLastIndex(scores => scores.Count > 0) + 1)];

    private PlotAxis Depths => PlotAxis.Categories("Distance from the nearest clear pixel (pixels)", _depths);

    public Figure ErrorByDepth()
    {
        var atEdge = (double)result.Best.ByDepth[0].Count / result.Best.Overall.Count;
        return Errors("Error by distance into the cloud", Depths, method => method.ByDepth.Take(_depths.Count))
            .Draw("error-by-distance") with
        {
            Caption = $"{Words.Percent(atEdge)} of the hidden values lie next to a clear pixel.",
        };
    }

    public Figure ErrorByGapLength()
    {
        var classes = result.Methods[0].ByGapLength.ToList().FindLastIndex(scores => scores.Count > 0) + 1;
        var lengths = PlotAxis.Categories("Length of the gap (time steps)", [.. CloudDepth.Classes.Take(classes)]);
        return Errors("Error by length of the gap", lengths, method => method.ByGapLength.Take(classes)).Draw("error-by-gap-length") with
        {
            Caption = result.IsOfStations
                ? "How long the hidden value's station was out, real outages included."
                : "How long the hidden value's pixel went unobserved, real clouds included.",
        };
    }

    public Figure ErrorByScene(Timeline timeline)
    {
        var scenes = PlotAxis.Categories(
            "", [.. result.Scenes.Select(scene => timeline.Label(scene.Scene))], most: timeline.Label(0).Length > 10 ? 4 : 6);
        return Errors("Error by scene", scenes, method => method.ByScene).Draw("error-by-scene") with
        {
            Caption = "The scenes that got virtual clouds, in order of time, evenly spaced.",
        };
    }

    public Figure ErrorByLevel(ReportLevels levels)
    {
        int[] order = [.. Enumerable.Range(0, levels.Values.Count).OrderBy(level => levels.Values[level])];
        var chart = Errors(
            "Error by level", PlotAxis.Levels(levels), method => order.Select(level => method.ByLevel[level]),
            place => levels.Values[order[place]]);
        return chart.Draw("error-by-level") with { Caption = "The other figures are of all the levels together." };
    }

    public Figure Coverage()
    {
        var chart = new Chart(
            "Coverage of the stated intervals", PlotAxis.Linear("Stated coverage (%)", new(0, 102)), Share("Hidden values inside (%)"));
        chart.Line([new(0, 0), new(100, 100)], Ink.Soft, dashed: true);
        Add(chart, method => Scores.CoverageLevels.Select(level => new DataPoint(100 * level, 100 * method.Overall.Coverage(level))));
        return chart.Draw("coverage") with { Caption = "Honest errors lie on the dashed line. Below it, a method is too sure of itself." };
    }

    public Figure CoverageByDepth()
    {
        var chart = new Chart("Coverage by distance into the cloud", Depths, Share("Inside the 95% interval (%)")).Level(95);
        Add(chart, method => method.ByDepth.Take(_depths.Count).Select((scores, place) => new DataPoint(place, 100 * scores.Coverage95)));
        return chart.Draw("coverage-by-distance") with
        {
            Caption = "An error map that grows as it should stays near 95% at every distance.",
        };
    }

    private static PlotAxis Share(string title) => PlotAxis.Linear(title, new(0, 102));

    private Chart Errors(string title, PlotAxis x, Func<MethodScores, IEnumerable<Scores>> parts, Func<int, double>? at = null)
    {
        // On a linear axis, one poor method would press the others together.
        var range = Interval.Of(result.Methods.SelectMany(parts).Select(scores => scores.Rms));
        var isLog = range.Low > 0 && range.High > 5 * range.Low;
        var (label, logs) = (Words.Labelled("RMS error", units), Interval.Of(Math.Log10(range.Low), Math.Log10(range.High)).Padded());
        var y = isLog ? new($"{label}, log scale", logs, Ticks.Logarithmic(logs.Low, logs.High)) : PlotAxis.Linear(label, range.FromZero());
        var chart = new Chart(title, x, y) { Bottom = 46 };
        Add(chart, method => parts(method)
            .Select((scores, place) => new DataPoint(at?.Invoke(place) ?? place, isLog ? Math.Log10(scores.Rms) : scores.Rms)));
        return chart;
    }

    private void Add(Chart chart, Func<MethodScores, IEnumerable<DataPoint>> points)
    {
        // A method that states no error has no coverage.
        foreach (var method in result.Methods.Where(method => points(method).Any(point => point.IsDefined())))
        {
            chart.Curve([.. points(method)], Inks[(int)method.Method], method.Method.Title());
        }
    }
}

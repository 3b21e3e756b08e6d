using Dineof.Common;
using Dineof.Filling;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using Dineof.Scenes;
using OxyPlot;

namespace Dineof.Reports.Fill;

/// <summary>How a fill went along a variable's levels. It is a few charts, however many levels there are.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Axis">Its levels.</param>
/// <param name="Levels">The figures of each, and what was fitted.</param>
internal sealed record LevelProfile(
    ReportVariable Variable, ReportLevels Axis, IReadOnlyList<(VariableSummary Summary, Transform Transform)> Levels)
{
    /// <param name="page">The page.</param>
    /// <param name="name">Unique on the page.</param>
    public void Write(Page page, string name)
    {
        page.Heading($"{Words.Count(Levels.Count, "level")} of {Phrases.Title(Variable)}");
        var transforms = Levels.Where(level => level.Summary.SeaPixels > 0).Select(level => level.Transform).Distinct().Order();
        page.Figures([.. transforms.Select(transform => Errors(transform, $"{name}-errors-{(int)transform}")), Gaps($"{name}-gaps")]);
    }

    private Figure Errors(Transform transform, string name)
    {
        var withheld = Points(level => level.Transform == transform ? level.Summary.CvRms : double.NaN);
        var expected = Points(level => level.Transform == transform ? level.Summary.GapError : double.NaN);
        var errors = PlotAxis.Linear(
            Words.Labelled("RMS error", Words.ErrorUnits(Variable.Units, transform)),
            Interval.Of(withheld.Concat(expected).Select(point => point.Y)).FromZero());
        return new Chart("Error by level", PlotAxis.Levels(Axis), errors)
            .Curve(withheld, Ink.Blue, "at withheld observations").Curve(expected, Ink.Orange, "expected in the gaps").Draw(name);
    }

    private Figure Gaps(string name)
    {
        var widest = Levels.Max(level => level.Summary.SeaPixels);
        return new Chart("Sea and gaps by level", PlotAxis.Levels(Axis), PlotAxis.Linear("Share (%)", new(0, 104)))
            .Curve(Points(level => 100.0 * level.Summary.SeaPixels / widest), Ink.Green, "sea, of the widest level's")
            .Curve(
                Points(level => level.Summary.SeaPixels > 0 ? 100 * (1 - level.Summary.ClearFractions.Average()) : double.NaN), Ink.Purple,
                "gaps, of its own sea")
            .Draw(name);
    }

    private DataPoint[] Points(Func<(VariableSummary Summary, Transform Transform), double> figure) =>
        [.. Axis.Values.Zip(Levels, (place, level) => new DataPoint(place, figure(level))).OrderBy(point => point.X)];
}

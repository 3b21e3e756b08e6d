using Dineof.Common;
using Dineof.Reports.Pages;
using OxyPlot;
using OxyPlot.Axes;

namespace Dineof.Reports.Plots;

/// <summary>An axis in the reports' style, with its range and ticks given.</summary>
internal sealed class PlotAxis : LinearAxis
{
    private readonly Tick[] _ticks;

    public PlotAxis(string title, Interval range, Tick[] ticks)
    {
        _ticks = ticks;
        Caption = Words.Plain(title, 70);
        (Minimum, Maximum) = (range.Low, range.High);
        TicklineColor = Ink.Soft;
        MajorTickSize = 4;
        LabelFormatter = position => Array.Find(ticks, tick => tick.Position == position)?.Label ?? "";
    }

    /// <summary>Its title, or nothing. OxyPlot is not given it, as it would read a user's braces as markup.</summary>
    public string Caption { get; }

    public static PlotAxis Linear(string title, Interval range, int most = 6) =>
        new(title, range, Ticks.Linear(range.Low, range.High, most));

    /// <summary>For whole numbers, such as those of modes.</summary>
    public static PlotAxis Counting(string title, int first, int last) =>
        new(title, new(first - 0.6, last + 0.6), Ticks.Linear(first, last, 12, leastStep: 1));

    /// <summary>One name at each of 0, 1, 2 and so on.</summary>
    public static PlotAxis Categories(string title, IReadOnlyList<string> names, int most = int.MaxValue)
    {
        var step = ((names.Count - 1) / most) + 1;
        var ticks = names.Select((name, index) => new Tick(index, Words.Plain(name, 18))).Where((_, index) => index % step == 0);
        return new(title, new(-0.6, names.Count - 0.4), [.. ticks]);
    }

    public static PlotAxis Levels(ReportLevels levels) =>
        Linear(Words.Labelled(levels.Name, Words.Units(levels.Units)), Interval.Of(levels.Values).Padded(0.03));

    public static PlotAxis Time(Timeline timeline, int most = 7)
    {
        if (!timeline.IsDated)
        {
            return Counting("Scene", 1, timeline.Count);
        }

        var (first, last) = (timeline.Position(0), timeline.Position(timeline.Count - 1));
        var range = timeline.Count > 1 ? Interval.Of(first, last).Padded(0.6 / (timeline.Count - 1)) : new(first - 1, last + 1);
        var ticks = Ticks.Calendar(range.Low, range.High, most);
        var (from, to) = (Timeline.TimeAt(first).Year, Timeline.TimeAt(last).Year);
        return new(range.Length > 14 * most ? "" : from == to ? $"{from}" : $"{from} to {to}", range, ticks);
    }

    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        majorLabelValues = majorTickValues = Array.ConvertAll(_ticks, tick => tick.Position);
        minorTickValues = [];
    }

    public PlotAxis WithGrid()
    {
        (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, Ink.Grid);
        return this;
    }
}

using Dineof.Reports.Pages;
using OxyPlot;
using OxyPlot.Series;

namespace Dineof.Reports.Plots;

/// <summary>A plot of lines, dots and bars, built up series by series. A series with a label is listed in the key below it.</summary>
internal sealed class Chart(string title, PlotAxis x, PlotAxis y)
{
    /// <summary>A few points to a screen pixel show all that more would, and bound the page.</summary>
    private const int MostPoints = 1600;

    private const int MostBars = 400;
    private const int Left = 66;

    private readonly List<Series> _series = [];
    private readonly List<Swatch> _key = [];

    /// <summary>The room for the labels under the plot.</summary>
    public int Bottom { get; init; } = x.Caption.Length == 0 ? 26 : 46;

    /// <summary>A line through the points, broken where a value is NaN.</summary>
    public Chart Line(IEnumerable<DataPoint> points, OxyColor colour, string? label = null, bool dashed = false)
    {
        var line = new LineSeries { Color = colour, LineStyle = dashed ? LineStyle.Dash : LineStyle.Solid, LineJoin = LineJoin.Round };
        line.Points.AddRange(Thinned([.. points], MostPoints));
        line.StrokeThickness = line.Points.Count > 300 ? 0.9 : dashed || line.Points.Count > 60 ? 1.3 : 1.8;
        return Add(line, colour, label);
    }

    public Chart Dots(IEnumerable<DataPoint> points, OxyColor colour, string? label = null, double radius = 3)
    {
        var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerFill = colour, MarkerSize = radius };
        foreach (var point in Thinned([.. points], MostPoints))
        {
            if (point.IsDefined())
            {
                dots.Points.Add(new(point.X, point.Y));
            }
        }

        return dots.Points.Count == 0 ? this : Add(dots, colour, label);
    }

    /// <summary>A line, with dots on it where they are few enough to tell apart.</summary>
    public Chart Curve(DataPoint[] points, OxyColor colour, string? label = null) =>
        points.Length <= 60 ? Line(points, colour, label).Dots(points, colour) : Line(points, colour, label);

    /// <summary>The area between two lines over the same places. A long one is thinned to its envelope.</summary>
    public Chart Band(DataPoint[] lower, DataPoint[] upper, OxyColor colour, string? label = null)
    {
        var run = (lower.Length / MostPoints) + 1;
        var area = new AreaSeries { Fill = colour, Color = OxyColors.Transparent, Color2 = OxyColors.Transparent, StrokeThickness = 0 };
        area.Points.AddRange(upper.Chunk(run).Select(points => points.MaxBy(point => point.Y)));
        area.Points2.AddRange(lower.Chunk(run).Select(points => points.MinBy(point => point.Y)));
        return Add(area, colour, label);
    }

    public Chart Bars(IEnumerable<DataPoint> points, double width, OxyColor colour, string? label = null)
    {
        var bars = new RectangleBarSeries { FillColor = colour, StrokeThickness = 0, LabelFormatString = null };
        foreach (var point in Thinned([.. points], MostBars))
        {
            if (point.IsDefined())
            {
                bars.Items.Add(new(point.X - (width / 2), 0, point.X + (width / 2), point.Y));
            }
        }

        return bars.Items.Count == 0 ? this : Add(bars, colour, label);
    }

    /// <summary>A capped vertical line from the value less its error to the value plus it.</summary>
    public Chart ErrorBar(DataPoint point, double error, OxyColor colour)
    {
        var bar = new ScatterErrorSeries { MarkerType = MarkerType.None, ErrorBarColor = colour, ErrorBarStrokeThickness = 1.4 };

        // OxyPlot takes the whole length of the bar.
        bar.Points.Add(new(point.X, point.Y, double.NaN, 2 * error));
        return Add(bar, colour, null);
    }

    /// <summary>A line across the plot at the given height.</summary>
    public Chart Level(double height) => Line([new(x.Minimum, height), new(x.Maximum, height)], Ink.Soft, dashed: true);

    /// <param name="name">Unique on the page, and of letters, digits and hyphens.</param>
    /// <param name="width">In CSS pixels.</param>
    /// <param name="height">In CSS pixels, without the key.</param>
    public Figure Draw(string name, int width = 600, int height = 300)
    {
        const int Top = 30, Right = 30;
        var plot = Svg.Plot(name, x, y.WithGrid(), new(Left, Top, width - Left - Right, height - Top - Bottom), _series);
        var key = Svg.Key(Left, height + 2, width - Left - Right, _key);
        return Svg.Figure(name, title, width, height + key.Height, plot + Svg.Title(Left, Top - 10, title) + key.Elements);
    }

    /// <summary>Keeps the lowest and the highest point of each run of a long list, and so its envelope.</summary>
    private static List<DataPoint> Thinned(List<DataPoint> points, int most)
    {
        if (points.Count <= most)
        {
            return points;
        }

        var kept = new List<DataPoint>();
        foreach (var run in points.Chunk((points.Count / (most / 2)) + 1))
        {
            var defined = Array.FindAll(run, point => point.IsDefined());
            kept.AddRange(defined.Length == 0 ? [run[0]] : new[] { defined.MinBy(p => p.Y), defined.MaxBy(p => p.Y) }.OrderBy(p => p.X));
        }

        return kept;
    }

    private Chart Add(Series series, OxyColor colour, string? label)
    {
        _series.Add(series);
        if (label is not null)
        {
            _key.Add(new(label, colour));
        }

        return this;
    }
}

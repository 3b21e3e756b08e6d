using Dineof.Common;
using Dineof.Reports.Maps;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using OxyPlot;

namespace Dineof.Reports.Eof;

/// <summary>Draws one variable's patterns, as maps or as bars for stations, on a scale that all the given modes share.</summary>
internal sealed class PatternPictures
{
    private const int MostStationLabels = 36;

    private readonly EofPatterns _patterns;
    private readonly string _units;
    private readonly Interval _range;
    private readonly (MapLayout Layout, Sheet Sheet)? _map;

    /// <param name="patterns">The variable's patterns.</param>
    /// <param name="range">The values that the scale spans.</param>
    /// <param name="mostCells">The size of each raster, which bounds the page.</param>
    public PatternPictures(EofPatterns patterns, Interval range, int mostCells)
    {
        (_patterns, _units, _range) = (patterns, Words.Units(patterns.Variable.Units), range);
        if (patterns.Variable.Domain is GridDomain grid)
        {
            var layout = MapLayout.Of(grid, mostCells);
            _map = (layout, Sheet.ForMaps(layout, grid.Units, 400, layout.Aspect < 0.75 ? 300 : 250));
        }
    }

    /// <summary>The height of a picture, for a chart that is to stand beside it.</summary>
    public int Height => Math.Max(220, _map?.Sheet.PanelHeight ?? 300);

    /// <summary>A scale for the leading modes of all these patterns, so that they can be compared by eye.</summary>
    public static Interval SharedRange(IEnumerable<EofPatterns> together, int modes)
    {
        var ranges =
            from patterns in together
            from values in patterns.Values.Take(modes)
            select patterns.Variable.Domain is GridDomain ? Interval.Typical(values) : Interval.Of(values.Select(value => (double)value));
        return Interval.Of(ranges.SelectMany(range => new[] { range.Low, range.High }).Append(0));
    }

    /// <summary>The pattern, or the amplitude and phase of a complex one.</summary>
    public IEnumerable<Figure> Draw(string name, string title, int mode)
    {
        if (_patterns.Phases is not { } phases)
        {
            return [Draw(name, title, _patterns.Values[mode], new(Palette.Anomalies, _map is null ? _range : _range.AboutZero(), _units))];
        }

        return
        [
            Draw(name, $"{title}: amplitude", _patterns.Values[mode], new(Palette.Magnitudes, _range, _units)),
            Draw($"{name}-phase", $"{title}: phase", phases[mode], new(Palette.Phases, new(-180, 180), "degrees")),
        ];
    }

    private Figure Draw(string name, string title, float[] values, ColourScale scale)
    {
        if (_map is var (layout, sheet))
        {
            return sheet.Draw(name, [new(title, layout.Trim(scale.Encode(layout.Rasterise(values))), scale)], 1);
        }

        var names = ((StationDomain)_patterns.Variable.Domain).Names;
        var stations = PlotAxis.Categories("", names, MostStationLabels);
        stations.Angle = -50;
        var bars = values.Select((value, station) => new DataPoint(station, value)).ToList();
        var bottom = 24 + (5 * Math.Min(19, names.Max(station => station.Length)));
        var loadings = PlotAxis.Linear(Words.Labelled("Pattern", scale.Units), scale.Range.Padded());
        return new Chart(title, stations, loadings) { Bottom = bottom }
            .Bars(bars.Where(bar => bar.Y >= 0), 0.75, Ink.Red)
            .Bars(bars.Where(bar => bar.Y < 0), 0.75, Ink.Blue)
            .Draw(name, 560, 240 + bottom);
    }
}

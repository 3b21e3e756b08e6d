using System.Globalization;
using System.Text;
using Dineof.Common;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;

namespace Dineof.Reports.Maps;

/// <summary>Draws rasters of one shape side by side, each in the same axes and with its own colour bar and key.</summary>
internal sealed class Sheet
{
    private const int Top = 30;
    private const int Right = 72;
    private const int LeastPanelWidth = 250;

    /// <summary>The axes are drawn once, and each copy gets a name of its own in place of this one.</summary>
    private const string AxesName = "shared-axes";

    private readonly string _axes;
    private readonly int _rasterWidth;
    private readonly int _left;
    private readonly int _width;
    private readonly int _height;
    private readonly int _bottom;

    /// <param name="x">The axis along the rasters' rows.</param>
    /// <param name="y">The axis along their columns.</param>
    /// <param name="rasterWidth">The rasters' number of columns.</param>
    /// <param name="width">The width at which each is drawn, in CSS pixels.</param>
    /// <param name="height">The height at which each is drawn.</param>
    public Sheet(PlotAxis x, PlotAxis y, int rasterWidth, int width, int height)
    {
        (_rasterWidth, _width, _height) = (rasterWidth, width, height);
        (_left, _bottom) = (y.Caption.Length == 0 ? 54 : 64, x.Caption.Length == 0 ? 26 : 46);
        _axes = Svg.Plot(AxesName, x, y, new(_left, Top, width, height), []);
    }

    public int PanelWidth => Math.Max(LeastPanelWidth, _left + _width + Right);

    public int PanelHeight => Top + _height + _bottom;

    /// <summary>About as many letters of a title as fit before the colour bar's units.</summary>
    public int TitleLetters => Math.Max(16, (_width / 10) - 1);

    /// <summary>For maps, as large as fit in the given box with their true aspect.</summary>
    public static Sheet ForMaps(MapLayout layout, string? units, int mostWidth, int mostHeight)
    {
        // A transect is stretched until it can be seen.
        const int LeastSide = 12;
        var width = (int)Math.Clamp(mostHeight * layout.Aspect, LeastSide, mostWidth);
        var height = (int)Math.Clamp(Math.Round(width / layout.Aspect), LeastSide, mostHeight);
        var (x, y) = layout.Units switch
        {
            MapUnits.Degrees => (
                new PlotAxis("", layout.X, Ticks.Degrees(layout.X.Low, layout.X.High, Math.Max(2, width / 55), 'E', 'W')),
                new PlotAxis("", layout.Y, Ticks.Degrees(layout.Y.Low, layout.Y.High, Math.Max(2, height / 40), 'N', 'S'))),
            MapUnits.Projected => (Projected("x", layout.X, units, width / 70), Projected("y", layout.Y, units, height / 45)),
            _ => (Numbered("Column", layout.X, width / 55), Numbered("Row", layout.Y, height / 40)),
        };
        (y.StartPosition, y.EndPosition) = layout.Units == MapUnits.Pixels ? (1, 0) : (0, 1);
        return new(x, y, layout.Width, width, height);
    }

    /// <param name="name">What the figure is saved as.</param>
    /// <param name="panels">In reading order.</param>
    /// <param name="columns">How many stand side by side.</param>
    /// <param name="withDiagonal">Rules each panel from its lower left to its upper right.</param>
    public Figure Draw(string name, IReadOnlyList<MapPanel> panels, int columns, bool withDiagonal = false)
    {
        var (svg, top) = (new StringBuilder(), 0);
        foreach (var row in panels.Chunk(columns))
        {
            var keyHeight = 0;
            for (var column = 0; column < row.Length; column++)
            {
                var panel = row[column];
                var key = Svg.Key(_left, PanelHeight + 2, PanelWidth - _left, panel.Key);
                keyHeight = Math.Max(keyHeight, key.Height);
                svg.Append(CultureInfo.InvariantCulture, $"<g class=\"panel\" transform=\"translate({column * PanelWidth} {top})\">");
                svg.Append(Image(_left, _width, panel.Codes, _rasterWidth, panel.Palette));
                svg.Append(
                    withDiagonal
                        ? $"<path d=\"M{_left} {Top + _height}l{_width} -{_height}\" stroke=\"#0072b2\" stroke-dasharray=\"5 3\"/>"
                        : "");
                svg.Append(Svg.Title(_left, Top - 10, panel.Title)).Append(key.Elements);
                svg.Append(_axes.Replace(AxesName, $"{name}-{top}-{column}", StringComparison.Ordinal));
                svg.Append(panel.Scale is { } scale ? ColourBar(scale) : "").Append("</g>");
            }

            top += PanelHeight + keyHeight + 4;
        }

        var description = string.Join("; ", panels.Select(panel => panel.Title));
        return Svg.Figure(name, description, Math.Min(columns, panels.Count) * PanelWidth, top, svg.ToString());
    }

    private static PlotAxis Numbered(string title, Interval range, int most) =>
        new(title, range, Ticks.Linear(range.Low, range.High, most, 1));

    private static PlotAxis Projected(string name, Interval range, string? units, int most) =>
        units is "m" or "metre" or "metres" or "meter" or "meters"
            ? PlotAxis.Linear($"{name} (km)", new(range.Low / 1000, range.High / 1000), most)
            : PlotAxis.Linear(Words.Labelled(name, Words.Units(units)), range, most);

    private string Image(int left, int width, byte[] codes, int columns, Palette palette) =>
        $"<image x=\"{left}\" y=\"{Top}\" width=\"{width}\" height=\"{_height}\" preserveAspectRatio=\"none\" " +
        $"style=\"image-rendering:pixelated\" href=\"{Png.DataUri(codes, columns, palette)}\"/>";

    private string ColourBar(ColourScale scale)
    {
        const int Width = 12, MostLetters = 5;
        var left = _left + _width + 10;
        var unitsEnd = left + Math.Min(Right - 14, 4 + (scale.Units.Length * 7));
        var ramp = new byte[Palette.Levels];
        for (var level = 0; level < ramp.Length; level++)
        {
            ramp[level] = (byte)(byte.MaxValue - level);
        }

        // A long label, as a reflectance's, would run off the figure.
        string Size(Tick tick) => tick.Label.Length > MostLetters ? $" font-size=\"{100 * MostLetters / tick.Label.Length}%\"" : "";
        var labels = scale.Labels.Select(tick => FormattableString.Invariant(
            $"<text y=\"{-tick.Position * _height:0.#}\" dy=\"4\"{Size(tick)}>- {tick.Label}</text>"));
        return Image(left, Width, ramp, 1, scale.Palette) +
            $"<rect x=\"{left}\" y=\"{Top}\" width=\"{Width}\" height=\"{_height}\" fill=\"none\" stroke=\"{Ink.Hex(Ink.Soft)}\"/>" +
            $"<text x=\"{unitsEnd}\" y=\"{Top - 10}\" text-anchor=\"end\">{Page.Escape(scale.Units)}</text>" +
            $"<g class=\"labels\" transform=\"translate({left + Width} {Top + _height})\">{string.Concat(labels)}</g>";
    }
}

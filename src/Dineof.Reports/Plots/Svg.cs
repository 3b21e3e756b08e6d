using System.Text;
using Dineof.Common;
using Dineof.Reports.Pages;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Dineof.Reports.Plots;

/// <summary>Exports OxyPlot's drawings, and adds titles and keys. Text stays text, so the machine that draws needs no fonts.</summary>
internal static class Svg
{
    /// <summary>The elements that draw a plot. Its identifiers start with the name, as all pictures of a page share them.</summary>
    public static string Plot(string name, PlotAxis x, PlotAxis y, OxyRect area, List<Series> series)
    {
        // Room for the labels, which are not clipped to it.
        const int Margin = 100;
        (x.Position, y.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        var model = new PlotModel
        {
            Axes = { x, y },
            PlotMargins = new(area.Left, area.Top, Margin, Margin),
            Padding = new(0),
            DefaultFont = Ink.Font,
            DefaultFontSize = 12,
            TextColor = Ink.Text,
            PlotAreaBorderColor = Ink.Soft,
        };
        series.ForEach(model.Series.Add);
        var svg = new SvgExporter { Width = area.Right + Margin, Height = area.Bottom + Margin, IsDocument = false }.ExportToString(model);
        if (model.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException($"The picture {name} could not be drawn.", error);
        }

        var start = svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1;
        return svg[start..svg.LastIndexOf("</svg>", StringComparison.Ordinal)]
            .Replace(" id=\"clipPath", $" id=\"{name}-clip", StringComparison.Ordinal)
            .Replace("\"url(#clipPath", $"\"url(#{name}-clip", StringComparison.Ordinal)
            + $"<text x=\"{(int)area.Center.X}\" y=\"{(int)area.Bottom + 39}\" text-anchor=\"middle\">{Page.Escape(x.Caption)}</text>"
            + $"<text transform=\"translate(13 {(int)area.Center.Y}) rotate(-90)\" text-anchor=\"middle\">{Page.Escape(y.Caption)}</text>";
    }

    public static Figure Figure(string name, string description, int width, int height, string elements) => new(
        name,
        $"""
        <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img"
         aria-label="{Page.Escape(description)}" font-family="{Ink.Font}" font-size="12" fill="{Ink.Hex(Ink.Text)}">
        <rect width="{width}" height="{height}" fill="#fff"/>{elements}</svg>
        """,
        width);

    public static string Title(int x, int y, string text) =>
        $"<text x=\"{x}\" y=\"{y}\" font-size=\"14\" font-weight=\"600\">{Page.Escape(Words.Plain(text, 80))}</text>";

    /// <summary>Swatches in rows from the given corner, and the height that they take.</summary>
    public static (string Elements, int Height) Key(int left, int top, int width, IReadOnlyList<Swatch> swatches)
    {
        const int RowHeight = 18;
        var (key, x, y) = (new StringBuilder(), left, top);
        foreach (var swatch in swatches)
        {
            var length = 27 + swatch.Label.Sum(letter => letter is 'm' or 'w' or 'M' or 'W' ? 11 : 6);
            (x, y) = x > left && x + length > left + width + 12 ? (left, y + RowHeight) : (x, y);
            key.Append(
                $"<rect x=\"{x}.5\" y=\"{y}.5\" width=\"11\" height=\"11\" fill=\"{Ink.Hex(swatch.Colour)}\" stroke=\"#0005\"/>".AsSpan());
            key.Append($"<text x=\"{x + 16}\" y=\"{y + 10}\">{Page.Escape(swatch.Label)}</text>".AsSpan());
            x += length;
        }

        return (key.ToString(), swatches.Count == 0 ? 0 : y - top + RowHeight);
    }
}

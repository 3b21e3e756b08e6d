using Dineof.Common;
using Dineof.Reports.Maps;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using Dineof.Scenes;
using Dineof.Validation;
using OxyPlot;

namespace Dineof.Reports.Validation;

/// <summary>The pictures that set the methods' fills beside the truth.</summary>
internal static class TruthPictures
{
    private const int Bins = 100;
    private const int MostCells = 150_000;
    private const int Columns = 3;

    /// <summary>For each method, how many hidden values fall in each square of truth against fill.</summary>
    public static Figure Densities(ValidationResult result, string units)
    {
        var range = Interval.Typical([.. result.Methods[0].Sample.Select(pair => pair.Truth)]).Padded(0.12);
        var counts = result.Methods.Select(method => Histogram(method.Sample, range)).ToList();
        var scale = new ColourScale(
            Palette.Magnitudes, Interval.Of(-0.3, Math.Log10(Math.Max(10, counts.Max(bins => bins.Max())))), "count", IsLog: true);
        var panels = result.Methods.Zip(counts, (method, bins) => new MapPanel(
            $"{method.Method.Title()}: RMS {Words.Quantity(method.Overall.Rms, units)}",
            [.. scale.Encode(Array.ConvertAll(bins, count => count > 0 ? MathF.Log10(count) : float.NaN)).Select(
                code => code == Palette.Land ? Palette.Outside : code)],
            scale));
        var (truth, fill) =
            (PlotAxis.Linear(Words.Labelled("Hidden value", units), range), PlotAxis.Linear(Words.Labelled("Fill", units), range));
        return new Sheet(truth, fill, Bins, 260, 260).Draw("truth-against-fill", [.. panels], Columns, withDiagonal: true) with
        {
            Caption =
                $"An even sample of {Words.Count(result.Best.Sample.Count)} hidden values. A perfect fill would lie on the dashed line.",
        };
    }

    /// <summary>One scene as observed, under its virtual clouds, and as each method fills them.</summary>
    public static Figure Example(ValidationReportInput input, GridDomain grid, Timeline timeline)
    {
        var (example, layout) = (input.Result.Example, MapLayout.Of(grid, MostCells));
        float[] Raster(float[] values) =>
            layout.Rasterise([.. values.Select((value, pixel) => example.Sea[pixel] && float.IsFinite(value) ? value : float.NaN)]);
        var observed = Raster(example.Observed);
        var scale = new ColourScale(
            Palette.Values, Interval.Typical(observed), Words.Units(input.Variable.Units), input.Transform == Transform.Log);
        byte[] Codes(float[] raster) => [.. layout.Trim(scale.Encode(raster)).Select(
            (code, cell) => code == Palette.Land && example.Sea[layout.Source[cell]] ? Palette.Cloud : code)];
        var (truth, shown) = (Codes(observed), Codes(Raster(example.Shown)));
        byte[] WithHidden(byte[] codes) => [.. layout.Source.Select((pixel, cell) =>
            Array.BinarySearch(example.Hidden, pixel) is var index and >= 0 ? codes[index] : shown[cell])];

        MapPanel[] panels =
        [
            new($"Observed, {timeline.Label(example.Scene)}", truth, scale) { Key = [MapPanel.Land, MapPanel.Cloud] },
            new("With virtual clouds", WithHidden([.. example.Hidden.Select(_ => Palette.VirtualCloud)]), scale)
            {
                Key = [new("virtual cloud", Palette.Values[Palette.VirtualCloud])],
            },
            .. input.Result.Methods.Zip(
                example.Estimates, (method, values) => new MapPanel(method.Method.Title(), WithHidden(scale.Encode(values)), scale)),
            .. example.Member is { } member
                ? [new($"{input.Result.Methods[0].Method.Title()}: a member", WithHidden(scale.Encode(member)), scale)]
                : Array.Empty<MapPanel>(),
        ];
        var isTall = layout.Aspect < 1.15;
        return Sheet.ForMaps(layout, grid.Units, isTall ? 190 : 290, 400).Draw("example-scene", panels, isTall ? Columns + 1 : Columns) with
        {
            Caption = "The scene with most virtual cloud in the first repeat. Only the virtual clouds are filled, "
                + "as only there is the truth known.",
        };
    }

    /// <summary>The three groups of match-ups for one method, and the two for the analysis.</summary>
    public static IEnumerable<Figure> MatchUps(MatchUpResult result, MatchUpScores method, string units)
    {
        var range = Interval.Of(result.Measured.Concat(result.Satellite).Concat(method.Estimates).Select(value => (double)value)).Padded();
        List<(string Name, string Title, bool Clear, float[] Values, string Source)> groups =
        [
            ("clear-before", "Clear, before reconstruction", true, result.Satellite, "Satellite"),
            ("clear-after", "Clear, after reconstruction", true, method.Estimates, method.Method.Title()),
            ("cloudy", "Cloudy", false, method.Estimates, method.Method.Title()),
        ];
        if (result.Analysis is { } analysis)
        {
            groups.Add(("clear-analysis", "Clear, analysed", true, analysis.Values, "Analysis"));
            groups.Add(("cloudy-analysis", "Cloudy, analysed", false, analysis.Values, "Analysis"));
        }

        foreach (var (name, title, clear, values, source) in groups)
        {
            var members = Enumerable.Range(0, values.Length).Where(index => float.IsFinite(result.Satellite[index]) == clear).ToList();

            // An even sample, as the envelope that a chart keeps of a long series would overstate the scatter.
            var shown = members.Where((_, place) => place % (1 + (members.Count / 1500)) == 0);
            yield return new Chart(
                title, PlotAxis.Linear(Words.Labelled("In situ", units), range), PlotAxis.Linear(Words.Labelled(source, units), range))
                .Line([new(range.Low, range.Low), new(range.High, range.High)], Ink.Soft, dashed: true)
                .Dots(
                    shown.Select(index => new DataPoint(result.Measured[index], values[index])),
                    OxyColor.FromAColor(150, Ink.Blue),
                    radius: 2.5)
                .Draw($"in-situ-{name}", 380, 368);
        }
    }

    private static int[] Histogram(IReadOnlyList<(float Truth, float Estimate)> pairs, Interval range)
    {
        var counts = new int[Bins * Bins];
        foreach (var (truth, estimate) in pairs)
        {
            var (column, row) = ((truth - range.Low) / range.Length * Bins, (range.High - estimate) / range.Length * Bins);
            if (column is >= 0 and < Bins && row is >= 0 and < Bins)
            {
                counts[((int)row * Bins) + (int)column]++;
            }
        }

        return counts;
    }
}

using Dineof.Common;
using Dineof.Reports.Eof;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using OxyPlot;

namespace Dineof.Reports;

/// <summary>The page that shows an EOF analysis.</summary>
internal static class EofReport
{
    private const int MostModes = 8;
    private const int MostEigenvalues = 30;
    private const int MostCells = 3_000_000;

    /// <summary>Writes the page, and leaves the stream open.</summary>
    public static void Write(EofReportInput input, Stream output)
    {
        var timeline = new Timeline(input.Times);
        var main = input.Patterns[0].Variable;
        var variables = input.Patterns.Select(patterns => patterns.Variable.Whole ?? patterns.Variable);
        var title = string.Join(", ", variables.Select(Phrases.Title).Distinct().Take(4));
        var subtitle = Phrases.Extent(timeline, main.Domain);
        using var page = new Page(output, input.Run, "EOF analysis", title, subtitle);
        page.Headlines(Headlines(input));
        page.Warnings();
        page.Paragraph(string.Join(' ', input.Notes));

        page.Heading("Spectrum");
        var spectrum = input.Spectrum.Take(MostEigenvalues).ToList();
        page.Figures(Spectrum(spectrum), Cumulative(spectrum));

        page.Heading("Patterns and principal components");
        var label = Words.Labelled("PC", Words.Units(input.AmplitudeUnits));
        var arbitrary = input.ImaginaryAmplitudes is null
            ? "The sign of a pattern is arbitrary: its principal component changes sign with it."
            : "Only differences of phase have meaning: a pattern can be turned by any angle, if its principal component is turned back.";
        new ModeGallery(input.Patterns, input.Amplitudes, [.. input.Spectrum.Select(point => point.Fraction)], label)
        {
            ImaginaryAmplitudes = input.ImaginaryAmplitudes,
            SeriesName = "Principal component",
        }.Write(page, arbitrary, timeline, MostModes, MostCells);
        page.Finish();
    }

    private static IEnumerable<(string, string)> Headlines(EofReportInput input)
    {
        var kept = input.Spectrum.Take(input.Amplitudes.Count).ToList();
        yield return (Words.Percent(kept[0].Fraction, 1), "of the variance is in the leading mode");
        if (kept.Count > 1)
        {
            yield return (Words.Percent(kept.Sum(point => point.Fraction), 1), $"is in the {kept.Count} modes that were kept");
        }

        if (HasErrors(kept))
        {
            var distinct = kept.Count(point => !point.IsDegenerate);
            yield return ($"{distinct} of {kept.Count}", "stand apart from their neighbours, by North's rule");
        }

        if (kept[0].NoiseLevel is not null)
        {
            var significant = kept.TakeWhile(point => point.Fraction > point.NoiseLevel).Count();
            yield return ($"{significant} of {kept.Count}", "lead the spectrum above noise");
        }
    }

    /// <summary>North's rule does not apply to rotated modes, which come without errors.</summary>
    private static bool HasErrors(List<SpectrumPoint> spectrum) => spectrum.Exists(point => point.Error > 0);

    private static Figure Spectrum(List<SpectrumPoint> spectrum)
    {
        var points = spectrum.Select((point, mode) => (At: new DataPoint(mode + 1, 100 * point.Fraction), Mode: point)).ToList();
        var range = Interval.Of(spectrum.Select(point => 100 * Math.Max(point.Fraction + point.Error, point.NoiseLevel ?? 0))).FromZero();
        var chart = new Chart(
            "Variance of each mode", PlotAxis.Counting("Mode", 1, spectrum.Count), PlotAxis.Linear("Share of the variance (%)", range));
        foreach (var (at, mode) in points.Where(point => point.Mode.Error > 0))
        {
            chart.ErrorBar(at, 100 * mode.Error, mode.IsDegenerate ? Ink.Orange : Ink.Blue);
        }

        var hasErrors = HasErrors(spectrum);
        chart.Dots(points.Where(point => !point.Mode.IsDegenerate).Select(point => point.At), Ink.Blue, hasErrors ? "distinct" : null, 3.5);
        chart.Dots(points.Where(point => point.Mode.IsDegenerate).Select(point => point.At), Ink.Orange, "degenerate", 3.5);
        if (spectrum[0].NoiseLevel is not null)
        {
            chart.Line(
                points.Select(point => new DataPoint(point.At.X, 100 * point.Mode.NoiseLevel ?? double.NaN)),
                Ink.Soft,
                "noise",
                dashed: true);
        }

        var unseen = spectrum[^1].IsDegenerate ? " The last one's neighbour may be the next mode, which is not shown." : "";
        return chart.Draw("spectrum") with
        {
            Caption = hasErrors ? $"The bars are North's sampling errors. Degenerate modes overlap a neighbour, and may mix.{unseen}" : "",
        };
    }

    private static Figure Cumulative(List<SpectrumPoint> spectrum)
    {
        var sum = 0.0;
        DataPoint[] points = [.. spectrum.Select((point, mode) => new DataPoint(mode + 1, sum += 100 * point.Fraction))];
        return new Chart(
            "Cumulative variance", PlotAxis.Counting("Modes", 1, spectrum.Count), PlotAxis.Linear("Share of the variance (%)", new(0, 103)))
            .Curve(points, Ink.Blue)
            .Draw("cumulative-variance");
    }
}

using Dineof.Common;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using OxyPlot;

namespace Dineof.Reports.Eof;

/// <summary>The leading modes, one to a row: each variable's pattern, and then the amplitude through time.</summary>
/// <param name="Patterns">Those of each variable.</param>
/// <param name="Amplitudes">For each mode, one value a scene.</param>
/// <param name="Fractions">Each mode's share of the variance.</param>
/// <param name="AmplitudeLabel">The title of the amplitudes' axis.</param>
internal sealed record ModeGallery(
    IReadOnlyList<EofPatterns> Patterns, IReadOnlyList<double[]> Amplitudes, IReadOnlyList<double> Fractions, string AmplitudeLabel)
{
    private const int MostVariables = 4;

    public IReadOnlyList<double[]>? ImaginaryAmplitudes { get; init; }

    /// <summary>What the series through time are called. A complex pattern has an amplitude of its own.</summary>
    public string SeriesName { get; init; } = "Amplitude of mode";

    /// <summary>
    /// Writes up to <paramref name="mostModes"/> rows, whose maps have at most <paramref name="mostCells"/> cells in all.
    /// </summary>
    public void Write(Page page, string introduction, Timeline timeline, int mostModes, int mostCells)
    {
        var modes = Math.Min(mostModes, Amplitudes.Count);
        var shown = Patterns.Take(MostVariables).ToList();
        var cells = Math.Min(150_000, mostCells / Math.Max(1, modes * shown.Sum(patterns => patterns.Phases is null ? 1 : 2)));
        var pictures = shown.ConvertAll(patterns => new PatternPictures(patterns, RangeOf(patterns, modes), cells));
        var fewerModes = modes < Amplitudes.Count ? $" The first {modes} of the {Amplitudes.Count} modes are shown." : "";
        var fewerParts = shown.Count < Patterns.Count
            ? $" The first {shown.Count} of each mode's {Patterns.Count} patterns are shown."
            : "";
        page.Paragraph(introduction + fewerModes + fewerParts);
        for (var mode = 0; mode < modes; mode++)
        {
            var figures = new List<Figure>();
            for (var variable = 0; variable < shown.Count; variable++)
            {
                var name = shown.Count > 1 ? $", {Words.Plain(shown[variable].Variable.Name, 24)}" : "";
                var title = $"Mode {mode + 1}{name}{(shown[variable].Lag is { } lag ? $", lag {lag}" : "")}";
                figures.AddRange(pictures[variable].Draw($"mode-{mode + 1}{(variable > 0 ? $"-{variable + 1}" : "")}", title, mode));
            }

            page.Figures([.. figures, Amplitude(timeline, mode, pictures[0].Height)]);
        }
    }

    /// <summary>The lags of one variable share a scale, or a feature that grows would seem to stay as it is.</summary>
    public Interval RangeOf(EofPatterns patterns, int modes) => PatternPictures.SharedRange(
        patterns.Lag is null ? [patterns] : Patterns.Where(other => ReferenceEquals(other.Variable, patterns.Variable)), modes);

    private Figure Amplitude(Timeline timeline, int mode, int height)
    {
        var (real, imaginary) = (Amplitudes[mode], ImaginaryAmplitudes?[mode]);
        var range = Interval.Of([0, .. real, .. imaginary ?? []]).Padded();
        var title = $"{SeriesName} {mode + 1}: {Words.Percent(Fractions[mode], Fractions[mode] < 0.01 ? 2 : 1)} of the variance";
        var chart = new Chart(title, PlotAxis.Time(timeline), PlotAxis.Linear(AmplitudeLabel, range)).Level(0);
        chart.Curve(Points(real), Ink.Blue, imaginary is null ? null : "real part");
        return (imaginary is null ? chart : chart.Curve(Points(imaginary), Ink.Orange, "imaginary part"))
            .Draw($"amplitude-{mode + 1}", 660, height);

        DataPoint[] Points(double[] values) => timeline.Points(scene => values[scene]);
    }
}

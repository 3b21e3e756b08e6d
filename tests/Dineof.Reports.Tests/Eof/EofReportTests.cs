using System.Globalization;
using System.Xml.Linq;
using Dineof.Reports.Eof;
using Dineof.Reports.Plots;
using Dineof.Reports.Tests.Support;

namespace Dineof.Reports.Tests.Eof;

public sealed class EofReportTests
{
    [Fact]
    public void An_error_bar_reaches_one_error_to_each_side()
    {
        // Between the title and the labels the plot is 200 pixels high, two to a unit.
        var svg = new Chart("", PlotAxis.Linear("", new(0, 2)), PlotAxis.Linear("", new(0, 100)))
            .ErrorBar(new(1, 50), 10, Ink.Red)
            .Draw("bar", 300, 256).Svg;
        var heights = XElement.Parse(svg).Descendants().Where(element => element.Attribute("style")?.Value.Contains("213,94,0") == true)
            .SelectMany(line => line.Attribute("points").Value.Split(' '))
            .Select(point => double.Parse(point.Split(',')[1], CultureInfo.InvariantCulture))
            .ToList();

        Assert.Equal(40, heights.Max() - heights.Min(), 1.0);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Many_complex_modes_of_many_large_variables_stay_under_15_MB(bool isTable)
    {
        const int Side = 250, Modes = 12;
        var random = new Random(1);
        float[][] noise =
            [.. Enumerable.Repeat(Enumerable.Range(0, Side * Side).Select(_ => 360 * (random.NextSingle() - 0.5f)).ToArray(), Modes)];
        double[][] amplitudes = [.. Enumerable.Repeat(noise[0].Take(5000).Select(value => (double)value).ToArray(), Modes)];
        Domain domain = isTable ? new StationDomain([.. noise[0].Select(value => $"{value}")]) : Samples.Grid(Side, Side);
        var patterns = new EofPatterns(new("u", "m/s", domain), noise) { Phases = noise };
        SpectrumPoint[] spectrum = [.. Enumerable.Repeat(new SpectrumPoint(0.01, 0.001), 100)];
        var input = new EofReportInput(
            Samples.Run(), Samples.Times(5000), [.. Enumerable.Repeat(patterns, 6)], amplitudes, spectrum)
        {
            ImaginaryAmplitudes = amplitudes,
        };

        Assert.InRange(
            System.Text.Encoding.UTF8.GetByteCount(Samples.Html(stream => EofReport.Write(input, stream))), 1_000_000, 15_000_000);
    }

    [Fact]
    public void A_complex_mode_has_an_arbitrary_phase_and_only_its_pattern_is_called_an_amplitude()
    {
        var html = Samples.Html(stream => EofReport.Write(Samples.Eof(), stream));

        Assert.All(["differences of phase", "Principal component 1: "], expected => Assert.Contains(expected, html));
        Assert.All(["sign of a pattern", "Amplitude of mode"], wrong => Assert.DoesNotContain(wrong, html));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_last_mode_that_overlaps_one_beyond_the_chart_is_explained(bool degenerate)
    {
        var input = Samples.Eof();
        input = input with { Spectrum = [.. input.Spectrum.Select(point => point with { IsDegenerate = degenerate })] };

        Assert.Equal(degenerate, Samples.Html(stream => EofReport.Write(input, stream)).Contains("which is not shown"));
    }

    [Fact]
    public void The_lags_of_a_variable_share_a_scale_and_other_variables_have_their_own()
    {
        var variable = new ReportVariable("u", null, new StationDomain(["A", "B"]));
        EofPatterns[] patterns =
            [new(variable, [[-1, 1]]) { Lag = 1 }, new(variable, [[0, 5]]) { Lag = 0 }, new(variable with { Name = "v" }, [[-9, 9]])];
        var gallery = new ModeGallery(patterns, [], [], "");

        Assert.Equal([new(-1, 5), new(-1, 5), new Interval(-9, 9)], patterns.Select(each => gallery.RangeOf(each, 1)));
    }

    [Fact]
    public void Rotated_modes_are_not_judged_by_Norths_rule()
    {
        var input = Samples.Eof();
        var rotated = input with { Spectrum = [.. input.Spectrum.Select(point => new SpectrumPoint(point.Fraction, 0))] };

        Assert.Contains("North", Samples.Html(stream => EofReport.Write(input, stream)));
        Assert.DoesNotContain("North", Samples.Html(stream => EofReport.Write(rotated, stream)));
    }
}

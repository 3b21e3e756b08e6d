using Dineof.Formats.NetCdf;

namespace Dineof.Cli.Tests.Fill;

/// <summary>Which fills write the analysis, its error and the time to an observation, and what these hold.</summary>
public sealed class AnalysisLayerTests : IDisposable
{
    private const int Pixels = 720, Filled = 1, Outlier = 2, Land = 8;

    private readonly FillFolder _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData]
    [InlineData("--tile-size", "20")]
    [InlineData("--time-window", "8", "--time-overlap", "0")]
    public void Each_variable_has_them_all_over_the_sea_and_the_times_are_those_of_its_flags(params string[] options)
    {
        var further = _work.Changed("more.nc", (scene, pixel, value) => pixel % 7 == 0 && scene > 2 ? float.NaN : 2 * value, "more");

        var output = _work.Fill(["--with", further, "--outliers", "off", .. options]);

        foreach (var name in (string[])["sst", "more"])
        {
            var flags = output.Read($"{name}_flags").Select(bits => (int)bits).ToArray();
            float Days(int at) => Enumerable.Range(0, flags.Length / Pixels)
                .Where(scene => flags[(scene * Pixels) + (at % Pixels)] == 0)
                .Select(scene => (float)Math.Abs(scene - (at / Pixels)))
                .DefaultIfEmpty(float.NaN)
                .Min();
            Assert.Equal(flags.Select(bits => bits != Land), output.Read($"{name}_analysis").Select(float.IsFinite));
            Assert.Equal(flags.Select(bits => bits != Land), output.Read($"{name}_analysis_error").Select(error => error > 0));
            Assert.Equal(Enumerable.Range(0, flags.Length).Select(Days), output.Read($"{name}_time_to_observation"));
        }
    }

    [Fact]
    public void The_classic_method_and_saved_modes_give_none()
    {
        FillOutput[] outputs = [_work.Fill("--method", "classic"), _work.Fill("--use-modes", _work.Fill().Modes)];

        Assert.All(outputs, output =>
        {
            using var file = NetCdfFile.Open(output.Filled);
            Assert.Equal("sst_error sst_outlier_score sst_flags", file.Require("sst").Attributes.Text("ancillary_variables"));
            Assert.DoesNotContain("analysis", File.ReadAllText(Path.Combine(output.Folder, "means.csv")));
        });
    }

    [Theory]
    [InlineData]
    [InlineData("--tile-size", "20")]
    public void A_wild_value_stays_in_the_fill_and_spoils_neither_the_analysis_nor_the_summary(params string[] options)
    {
        var scene = Enumerable.Range(0, 16).MaxBy(_work.Series.ClearFraction);
        var clear = Enumerable.Range(0, Pixels).Where(pixel => float.IsFinite(_work.Series.Scenes[scene][pixel])).ToList();
        var at = (scene * Pixels) + clear[clear.Count / 2];
        var input = _work.Changed("wild.nc", (each, pixel, value) => (each * Pixels) + pixel == at ? 31234 : value);
        static double Figure(FillOutput output, string name) => (double)output.Summary[name];
        static double FirstMode(FillOutput output) => (double)output.Summary["variance_explained"][0];

        var plain = _work.Fill(options);
        var wild = _work.FillOf(input, ["--transform", "none", "--as-declared", .. options]);

        Assert.Equal((31234, Outlier), (wild.Read()[at], (int)wild.Read("sst_flags")[at] & (Outlier | Filled)));
        Assert.All(plain.Read("sst_analysis").Zip(wild.Read("sst_analysis")), pair => Assert.Equal(pair.First, pair.Second, 2f));
        Assert.All(["cv_rms", "gap_error", "noise"], name => Assert.InRange(Figure(wild, name) / Figure(plain, name), 0.5, 2));
        Assert.InRange(FirstMode(wild) / FirstMode(plain), 0.9, 1.1);
    }
}

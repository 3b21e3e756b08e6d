using Dineof.Cli.Tests.Support;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Reading;
using Dineof.Workflows;
using Dineof.Workflows.Observations;

namespace Dineof.Cli.Tests.Fill;

/// <summary>Each option of <c>fill</c> reaches the code that it is meant for.</summary>
public sealed class FillOptionEffectTests : IDisposable
{
    private readonly FillFolder _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("", "--method classic")]
    [InlineData("", "--transform log")]
    [InlineData("", "--tile-size 20")]
    [InlineData("", "--time-window 10")]
    [InlineData("--modes 1", "--modes 3")]
    [InlineData("--method classic", "--method classic --max-modes 1")]
    [InlineData("--method classic", "--method classic --cv random")]
    [InlineData("--method classic", "--method classic --seed 2")]
    [InlineData("--method classic", "--method classic --min-clear 0.5")]
    [InlineData("--method classic --filter-alpha 0", "--method classic --filter-alpha 0.3")]
    [InlineData("--method classic --filter-alpha 0.3", "--method classic --filter-alpha 0.3 --filter-steps 9")]
    public void An_option_changes_the_filled_values(string without, string with) =>
        Assert.NotEqual(_work.Fill(without.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Read(), _work.Fill(with.Split(' ')).Read());

    [Fact]
    public void The_thread_count_changes_nothing() =>
        Assert.Equal(_work.Fill("--threads", "1").Read(), _work.Fill("--threads", "3").Read());

    [Fact]
    public void A_given_mask_is_what_is_withheld()
    {
        var mask = _work.Changed("cv.nc", (scene, pixel, value) => scene == 3 && pixel % 4 == 0 && float.IsFinite(value) ? 1 : 0, "hide");

        var summary = _work.Fill("--method", "classic", "--cv", mask + "#hide").Summary;

        Assert.Equal(TestScenes.Read(mask, "hide").Sum(), (float)summary["withheld"]);
    }

    [Fact]
    public void Bounds_hold_the_fills_but_not_the_observations()
    {
        var sorted = _work.Given.Where(float.IsFinite).Order().ToList();
        var (low, high) = (sorted[sorted.Count / 3], sorted[2 * sorted.Count / 3]);

        var filled = _work.Fill("--min-value", $"{(double)low}", "--max-value", $"{(double)high}").Read();

        var fills =
            filled.Where((value, index) => float.IsNaN(_work.Series.Scenes[index / 720][index % 720]) && float.IsFinite(value)).ToList();
        Assert.Equal((low, high), (fills.Min(), fills.Max()));
        Assert.Equal(sorted[^1], filled.Where(float.IsFinite).Max());
        Assert.Contains("--min-value", _work.Refuse(_work.Input, "--min-value", "5", "--max-value", "4"));
    }

    [Fact]
    public void Observed_pixels_are_reconstructed_on_request()
    {
        var observed = _work.Given.Zip(_work.Fill("--reconstruct-observed").Read()).Where(pair => float.IsFinite(pair.First)).ToList();

        Assert.InRange(observed.Average(pair => Math.Abs(pair.First - pair.Second)), 0.001, 0.5);
    }

    [Fact]
    public void A_spike_is_flagged_removed_or_ignored_as_the_outlier_settings_say()
    {
        var scene = Enumerable.Range(0, 16).MaxBy(_work.Series.ClearFraction);
        var clear = Enumerable.Range(0, 720).Where(pixel => float.IsFinite(_work.Series.Scenes[scene][pixel])).ToList();
        var at = (scene * 720) + clear[clear.Count / 2];
        var spiked = _work.Changed("spiked.nc", (each, pixel, value) => (each * 720) + pixel == at ? value + 40 : value);

        var flagged = _work.FillOf(spiked);
        var removed = _work.FillOf(spiked, "--outliers", "remove");

        Assert.Equal((2, _work.Given[at] + 40), (flagged.Read("sst_flags")[at], flagged.Read()[at]));
        Assert.Equal(_work.Given[at], removed.Read()[at], 3f);
        Assert.Equal(0, (int)_work.FillOf(spiked, "--outliers", "off").Summary["outliers"]);
        Assert.Equal(0, (int)_work.FillOf(spiked, "--outlier-threshold", "1e6").Summary["outliers"]);
        Assert.NotEqual(flagged.Read("sst_outlier_score"), _work.FillOf(spiked, "--outlier-weights", "1,0,0").Read("sst_outlier_score"));
    }

    [Fact]
    public void The_oi_maps_and_the_producers_attributes_are_written_on_request()
    {
        using var plain = NetCdfFile.Open(_work.Fill().Filled);
        using var more = NetCdfFile.Open(_work.Fill("--oi-error", "--oi-analysis", "--attribute", "institution=Océan = Mer").Filled);

        var added = more.Variables.Select(variable => variable.Name).Except(plain.Variables.Select(variable => variable.Name));
        Assert.Equal(["sst_oi_analysis", "sst_oi_error"], added.Order());
        Assert.Equal("Océan = Mer", more.Attributes.Text("institution"));
    }

    [Fact]
    public void The_format_is_as_asked_and_geotiffs_give_geotiffs()
    {
        var tiffs = Path.Combine(_work.Fill("--format", "geotiff").Folder, "filled");

        Assert.Equal("CDF"u8, File.ReadAllBytes(_work.Fill("--format", "netcdf3").Filled).AsSpan(0, 3));
        Assert.Equal(16, Directory.GetFiles(Path.Combine(_work.FillOf(tiffs).Folder, "error"), "*.tif").Length);
    }

    [Fact]
    public void The_input_settings_choose_what_is_read()
    {
        var north = TestScenes.Mask(_work["mask.nc"], 24, 30, [.. _work.Sea.Sea.Select((sea, pixel) => sea && pixel < 360)]);

        var part = _work.Fill("--variable", "sst", "--bbox", "10,31,13,32", "--from", "2024-01-03", "--to", "2024-01-12").Summary;

        Assert.Equal((10, 12, 30), ((int)part["scenes"], (int)part["rows"], (int)part["columns"]));
        Assert.Equal(_work.Sea.Sea.Take(360).Count(sea => sea), (int)_work.Fill("--mask", north).Summary["sea_pixels"]);
        Assert.Contains("salinity", _work.Refuse(_work.Input, "--variable", "salinity"));
    }

    [Fact]
    public void The_ghrsst_settings_reach_the_reader()
    {
        static ReadOptions With(string option, string value) =>
            InputReading.Of(FillJob.Options.ToJob(key => key == option ? [value] : []).Input, threads: 0);

        Assert.True(With("sses-bias", "true") is { SubtractBias: true, KeepIce: false, MinQuality: null });
        Assert.True(With("keep-ice", "true") is { SubtractBias: false, KeepIce: true });
        Assert.Equal(2, With("min-quality", "2").MinQuality);
    }

    [Fact]
    public void Scenes_with_one_time_are_merged_only_on_request()
    {
        var warmer = _work.Changed("warmer.nc", (_, _, value) => value + 2);
        var first = Array.FindIndex(_work.Given, float.IsFinite);

        Assert.Contains("--merge-duplicates", _work.Refuse(_work.Input, warmer));
        Assert.Equal(_work.Given[first] + 1, _work.Fill(warmer, "--merge-duplicates").Read()[first], 1e-4f);
    }
}

using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Daily;

/// <summary>The made-up buoys lie a known amount from the published analysis.</summary>
public sealed class BuoyTests : IDisposable
{
    private readonly DailyFolders _work = new();

    public BuoyTests() => Directory.CreateDirectory(Buoys);

    private string Buoys => _work["buoys"];

    private JsonNode Figures => _work.Status["in_situ"];

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("sst_analysis", "--format", "netcdf")]
    [InlineData("sst_analysis", "--format", "geotiff")]
    [InlineData("sst_analysis", "--format", "ghrsst")]
    [InlineData("sst", "--method", "classic")]
    public void Each_day_is_compared_with_the_mean_of_its_measurements_in_a_pixel(string layer, string option, string value)
    {
        _work.Run(19, option == "--method" ? [option, value] : []);
        string[] rows =
        [
            Row(18, "00:00", 0, 0.1), Row(18, "23:59", 0, 0.3), Row(18, "12:00", 1, 0.4), Row(19, "12:00", 0, 0.9),
            Row(19, "12:00", 1, 5, depth: 50), "2024-01-20T12:00Z,50,11,0,290", "2024-01-01T12:00Z,31,11,0,290",
        ];
        File.WriteAllLines(Path.Combine(Buoys, "a.csv"), ["time,lat,lon,depth,sst (K)", .. rows]);
        _work.Output = _work["compared"];

        _work.Run(19, "--in-situ", Buoys, option, value);

        Assert.Equal([0, 2, 1], Figures["days"].AsArray().Select(day => (int)day["match_ups"]));
        Assert.Equal(-0.3, (double)Figures["days"][1]["bias"], 0.006);
        double[] expected = [3, -0.5, Math.Sqrt(0.13), -0.4, 1.4826 * 0.2];
        string[] keys = ["match_ups", "bias", "scatter", "median", "robust_scatter"];
        Assert.All(keys.Zip(expected), pair => Assert.Equal(pair.Second, (double)Figures[pair.First], 0.015));

        string Row(int day, string time, int buoy, double warmer, int depth = 1) => FormattableString.Invariant(
            $"{DailyFolders.Date(day)}T{time}Z,{Place(buoy)},{depth},{Published(day, buoy, layer) + 273.15 + warmer}");
    }

    [Fact]
    public void Late_buoys_reach_the_status_metrics_report_and_health_and_change_no_product()
    {
        string[] options = ["--in-situ", Buoys, "--no-report=false"];
        _work.Run(19, options);
        Assert.Contains("too few measurements", _work.Attempt("health", "--max-bias", "1").Error);
        var before = File.ReadAllBytes(_work.Product(19));
        Arrive(buoy => Published(19, buoy, "sst_analysis") + 1 + buoy);
        File.WriteAllText(Path.Combine(Buoys, "broken.csv"), "<html>Sign in</html>");

        Assert.StartsWith("Nothing has changed", _work.Run(19, options).Output);
        Assert.StartsWith("Nothing has changed", _work.Run(19, options).Output);

        Assert.Equal(before, File.ReadAllBytes(_work.Product(19)));
        Assert.EndsWith("broken.csv", (string)_work.Status["skipped"].AsArray().Single()["file"]);
        Assert.Matches(@"\ndineof_in_situ_bias -1\.[45]\d*\n", File.ReadAllText(_work.In("metrics.prom")));
        var report = File.ReadAllText(_work.In("report.html"));
        Assert.Equal(2, report.Split("Against in-situ").Length);
        Assert.Contains("<td>All</td><td>2</td><td>−1.500</td><td>0.707</td>", report);
        _work.Attempt("health", "--max-bias", "1.6", "--max-scatter", "0.8").Succeeded();
        Assert.Contains("the bias against the measurements is", _work.Attempt("health", "--max-bias", "1.4").Error);
        Assert.Equal(1, _work.Attempt("health", "--max-scatter", "0.7").ExitCode);
    }

    [Fact]
    public void Logarithms_are_compared_as_such()
    {
        _work.Run(19, "--transform", "log");
        Arrive(buoy => Published(19, buoy, "sst_analysis") / 2);

        _work.Run(19, "--transform", "log", "--in-situ", Buoys);

        Assert.Equal("log10", (string)Figures["units"]);
        Assert.Equal(Math.Log10(2), (double)Figures["bias"], 1e-5);
    }

    private void Arrive(Func<int, double> value)
    {
        var rows = Enumerable.Range(0, 2).Select(buoy => FormattableString.Invariant($"2024-01-20,{Place(buoy)},{value(buoy)}"));
        File.WriteAllLines(Path.Combine(Buoys, "a.csv"), ["date,lat,lon,sst", .. rows]);
    }

    private int Pixel(int buoy) => Enumerable.Range(0, 24 * 30).Where(pixel => _work.Sea.Sea[pixel]).ElementAt(100 + (150 * buoy));

    private string Place(int buoy) =>
        FormattableString.Invariant($"{32 - (((Pixel(buoy) / 30) + 0.5) / 12)},{10 + (((Pixel(buoy) % 30) + 0.5) / 10)}");

    private double Published(int day, int buoy, string layer) => TestScenes.Read(_work.Product(day), layer)[Pixel(buoy)];
}

using Dineof.Cli.Tests.Support;
using Dineof.Formats.NetCdf;
using Dineof.Scenes;
using static Dineof.Cli.Tests.Eof.EofRuns;

namespace Dineof.Cli.Tests.Eof;

public sealed class EofCommandTests : IDisposable
{
    private readonly EofRuns _runs = new();

    public void Dispose() => _runs.Dispose();

    [Theory]
    [InlineData("--modes 2")]
    [InlineData("--weights coslat")]
    [InlineData("--weights area")]
    [InlineData("--time-weights")]
    [InlineData("--no-center")]
    [InlineData("--detrend")]
    [InlineData("--seasonal-harmonics 1")]
    [InlineData("--standardize")]
    [InlineData("--complex hilbert")]
    [InlineData("--lags 3")]
    [InlineData("--varimax")]
    [InlineData("--scaling multiplied")]
    [InlineData("--transform log")]
    [InlineData("--bbox 10,30,12,32")]
    [InlineData("--to 2025-06-01")]
    public void Each_option_changes_the_patterns(string option)
    {
        var field = Field();
        var cube = _runs.Cube("sst", new(6, 8, field.Scenes, [.. field.Days.Select((day, t) => day + (t % 3))]));

        Assert.NotEqual(Read(_runs.Run("eof", cube), "eof"), Read(_runs.Run(["eof", cube, .. option.Split(' ')]), "eof"));
    }

    [Fact]
    public void Gaps_are_filled_first_and_every_output_says_so()
    {
        var cube = _runs.Cube("sst", Field(hidden: (p, t) => (p + (5 * t)) % 12 < 3));
        var output = _runs.Folder["gappy"];

        var said = DineofCommand.Succeed("eof", cube, "--modes", "3", "--output", output).Output;

        Assert.Contains("were filled first", said);
        Assert.Contains("were filled first", File.ReadAllText(Path.Combine(output, "report.html")));
        Assert.Equal(0.25, (double)Summary(output)["filled_fraction"], 0.01);
        using var file = NetCdfFile.Open(Path.Combine(output, "eofs.nc"));
        Assert.Contains("were filled", file.Attributes.Text("comment"));
        AssertClose(
            Read(_runs.Run("eof", _runs.Cube("clear", Field()), "--modes", "3"), "variance_fraction"), Read(output, "variance_fraction"),
            0.03);
        Assert.NotEqual(Read(output, "pc"), Read(_runs.Run("eof", cube, "--modes", "3", "--method", "classic"), "pc"));
        Assert.Equal(1, (int)Summary(_runs.Run("eof", cube, "--max-modes", "1"))["fill"]["modes"]);
    }

    [Fact]
    public void Weights_from_a_file_multiply_the_data_as_they_are()
    {
        var (cube, twos) = (_runs.Cube("sst", Field()), _runs.Cube("w", new(6, 8, [[.. Enumerable.Repeat(2f, 48)]])));

        var (plain, weighted) = (_runs.Run("eof", cube), _runs.Run("eof", cube, "--weights", twos));

        AssertClose(Read(plain, "eigenvalue").Select(value => 4 * value), Read(weighted, "eigenvalue"), 1e-9);
    }

    [Fact]
    public void Monte_carlo_runs_follow_the_seed_and_not_the_threads()
    {
        string[] command = ["eof", _runs.Cube("sst", Field()), "--monte-carlo", "20", "--modes", "4"];
        var first = _runs.Run([.. command, "--threads", "1"]);

        Assert.True((bool)Summary(first)["spectrum"][0]["significant"]);
        Assert.Equal(Read(first, "noise_level"), Read(_runs.Run([.. command, "--threads", "2"]), "noise_level"));
        Assert.NotEqual(Read(first, "monte_carlo_error"), Read(_runs.Run([.. command, "--seed", "2"]), "monte_carlo_error"));
    }

    [Fact]
    public void The_reconstruction_takes_the_modes_that_are_named()
    {
        var cube = _runs.Cube("sst", Field());
        double[] Anomaly(string modes) => Read(_runs.Run("eof", cube, "--reconstruct", modes), "sst_anomaly", "reconstruction.nc");

        var whole = Read(_runs.Run("eof", cube, "--modes", "99", "--detrend", "--reconstruct", "all"), "sst", "reconstruction.nc");

        AssertClose(TestScenes.Read(cube).Select(value => (double)value), whole, 1e-4);
        AssertClose(Anomaly("1-3"), Anomaly("1,3").Zip(Anomaly("2"), (a, b) => a + b), 1e-5);
    }

    [Fact]
    public void The_forecast_continues_the_times_and_the_field_and_reports_its_skill()
    {
        var output = _runs.Run("eof", _runs.Cube("sst", Field(90)), "--detrend", "--modes", "3", "--forecast", "2");

        Assert.Equal([1800, 1820], Read(output, "time", "forecast.nc"));
        AssertClose(
            Field(2, first: 90).Scenes.SelectMany(scene => scene).Select(value => (double)value), Read(output, "sst", "forecast.nc"), 0.15);
        Assert.All(Read(output, "skill", "forecast.nc"), skill => Assert.InRange(skill, 0.9, 1));
        Assert.Equal(Read(output, "skill", "forecast.nc")[1], (double)Summary(output)["forecast"][1]["skill"]);
    }

    [Fact]
    public void Further_variables_and_complex_parts_have_their_own_maps()
    {
        var (u, v) = (_runs.Cube("u", Field()), _runs.Cube("v", Field(phase: Math.PI / 2)));

        var (joint, vector) = (_runs.Run("eof", u, "--with", v, "--modes", "1"), _runs.Run("eof", u, "--with", v, "--complex", "vector"));

        Assert.Equal(1, Read(joint, "eof").Concat(Read(joint, "eof_v")).Where(double.IsFinite).Sum(value => value * value), 1e-9);
        var fromPolar = Read(vector, "eof_amplitude").Zip(Read(vector, "eof_phase"), (size, angle) => size * double.SinPi(angle / 180));
        AssertClose(Read(vector, "eof_imag"), fromPolar, 1e-9);
        Assert.Contains("is in K, not degree_C", _runs.Refuse("eof", u, "--with", _runs.Cube("k", Field(), "K"), "--complex", "vector"));
    }

    [Theory]
    [InlineData("--reconstruct 11", "there are 10")]
    [InlineData("--reconstruct 3-1", "'3-1'")]
    [InlineData("--forecast 40", "1 to 13 steps")]
    [InlineData("--monte-carlo 5", "20 Monte Carlo runs")]
    [InlineData("--lags 48", "sst.nc")]
    [InlineData("--complex vector", "u and v")]
    [InlineData("--weights coslat --weights area", "2 of --weights")]
    [InlineData("--weights missing.nc", "missing.nc")]
    public void Wrong_settings_are_refused_and_leave_nothing(string options, string cause) =>
        Assert.Contains(cause, _runs.Refuse(["eof", _runs.Cube("sst", Field()), .. options.Split(' ')]));

    [Fact]
    public void A_job_that_cannot_fit_or_would_replace_a_result_is_refused()
    {
        var cube = _runs.Cube("sst", Field());
        var output = _runs.Run("eof", cube, "--reconstruct", "1");

        Assert.Contains(
            "memory", DineofCommand.Run(world => world with { Memory = 1000 }, "eof", cube, "--output", _runs.Folder["big"]).Refused());
        Assert.Contains("--overwrite", DineofCommand.Refuse("eof", cube, "--output", output));
        DineofCommand.Refuse("eof", cube, "--use-modes", Path.Combine(output, "eofs.nc"), "--output", output, "--overwrite", "--lags", "2");
        DineofCommand.Run("eof", cube, "--use-modes", Path.Combine(output, "eofs.nc"), "--output", output, "--overwrite");
        Assert.True(File.Exists(Path.Combine(output, "eofs.nc")));
    }

    [Fact]
    public void The_leading_mode_of_pacific_winters_is_el_nino_even_with_two_fifths_hidden()
    {
        var path = Needs.Data("eofs/sst_ndjfm_anom.nc");
        var output = _runs.Run("eof", path, "--weights", "coslat", "--modes", "1");
        var (values, pattern, pc) = (TestScenes.Read(path).Chunk(18 * 30).ToArray(), Read(output, "eof"), Read(output, "pc"));
        var (latitudes, longitudes) = (Read(output, "latitude"), Read(output, "longitude"));
        var nino34 = Enumerable.Range(0, 18 * 30).Where(p => Math.Abs(latitudes[p / 30]) < 5 && longitudes[p % 30] is > 190 and < 240)
            .ToArray();

        // The great El Niños were the winters of 1997-98 and 1982-83, and the series starts in 1963.
        Assert.Equal([1998, 1983], pc.Index().OrderByDescending(winter => winter.Item).Take(2).Select(winter => 1963 + winter.Index));
        Assert.InRange(Correlation(pc, [.. values.Select(scene => nino34.Average(p => (double)scene[p]))]), 0.95, 1);

        var random = new Random(1);
        var holed = new SceneSeries(
            18, 30, [.. values.Select(scene => Array.ConvertAll(scene, value => random.NextDouble() < 0.4 ? float.NaN : value))]);
        var weights = _runs.Cube("w", new(18, 30, [Array.ConvertAll(Read(output, "weight"), weight => (float)weight)]));
        var gappy = _runs.Run("eof", _runs.Cube("holed", holed), "--weights", weights, "--modes", "1");
        Assert.InRange(Correlation(pattern, Read(gappy, "eof")), 0.98, 1);
    }

    private static double Correlation(double[] first, double[] second) =>
        MathNet.Numerics.Statistics.Correlation.Pearson(first.Where(double.IsFinite), second.Where(double.IsFinite));
}

using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Observations;

public sealed class DailySensorTests(ITestOutputHelper log) : IDisposable
{
    /// <summary>The days that are in the archive when the service starts.</summary>
    private const int History = 15;

    private readonly TempFolder _folder = new();
    private readonly TwoSatellites _sky = new();

    private string A => _folder["a"];

    private string B => _folder["b"];

    private string[] Both => ["--input", A, "--sensor", $"b={B}"];

    public void Dispose() => _folder.Dispose();

    /// <summary>Each day's product is judged as it is first published.</summary>
    [Theory]
    [InlineData(0, "reference")]
    [InlineData(1, "b")]
    public void Over_a_month_with_a_sensor_lost_for_a_week_two_beat_either_and_nothing_jumps(int lost, string lostName)
    {
        static bool IsLostWeek(int day) => day - History is >= 12 and < 19;
        Arrive(Enumerable.Range(0, History));
        List<double[]> both = [], onlyA = [], onlyB = [], blind = [];
        foreach (var day in Enumerable.Range(History, 30))
        {
            _sky.Arrive(A, 0, lost == 0 && IsLostWeek(day) ? [] : [day]);
            _sky.Arrive(B, 1, lost == 1 && IsLostWeek(day) ? [] : [day]);

            both.Add(Publish("both", day, Both));
            onlyA.Add(Publish("only-a", day, "--input", A));
            onlyB.Add(Publish("only-b", day, "--input", B));
            blind.Add(Publish("blind", day, "--input", A, "--input", B, "--as-declared"));

            var droppedOut = Status("both")["sensors"].AsArray().Where(sensor => (bool)sensor["dropped_out"]);
            Assert.Equal(IsLostWeek(day) && IsLostWeek(day - 1) ? [lostName] : [], droppedOut.Select(sensor => (string)sensor["name"]));
        }

        foreach (var (name, errors) in new[] { ("both", both), ("A alone", onlyA), ("B alone", onlyB), ("uncalibrated", blind) })
        {
            log.WriteLine($"{name}: RMS {Rms(errors):0.000}, less its bias {Spread(errors):0.000}, jump {Jump(errors):0.000}");
        }

        Assert.InRange(Rms(both), 0, 0.9 * Math.Min(Rms(onlyA), Rms(onlyB)));
        Assert.InRange(Spread(both), 0, 0.9 * Math.Min(Spread(onlyA), Spread(onlyB)));
        Assert.InRange(Jump(both), 0, 0.08);
        Assert.InRange(Jump(blind), 0.25, 1);

        static double Rms(List<double[]> errors) => Math.Sqrt(errors.SelectMany(day => day).Average(error => error * error));
        static double Mean(IEnumerable<double[]> errors) => errors.SelectMany(day => day).Average();
        static double Spread(List<double[]> errors) => Math.Sqrt(Math.Pow(Rms(errors), 2) - Math.Pow(Mean(errors), 2));

        // How far the mean error of the lost week lies from that of the week before, or after.
        static double Jump(List<double[]> errors) =>
            Math.Max(Math.Abs(Mean(errors[12..19]) - Mean(errors[5..12])), Math.Abs(Mean(errors[12..19]) - Mean(errors[19..26])));
    }

    [Fact]
    public void The_calibration_outlives_a_reference_that_has_left_the_window()
    {
        Arrive(Enumerable.Range(0, History));
        Publish("out", History - 1, [.. Both, "--window", "15"]);
        _sky.Arrive(B, 1, Enumerable.Range(History, 25));

        var errors = Publish("out", History + 24, [.. Both, "--window", "15"]);

        Assert.Equal(TwoSatellites.Bias(0, 31), errors.Average(), 0.15);
        Assert.Equal("kept", (string)Status("out")["sensors"][1]["calibration"]);
        Assert.Contains("The reference has dropped out", Status("out")["warnings"].ToJsonString());
        Assert.Contains("dineof_sensor_up{sensor=\"reference\"} 0", File.ReadAllText(_folder["out/metrics.prom"]));

        Directory.Delete(_folder["out/state"], recursive: true);
        Assert.Contains("cannot be calibrated", Attempt("out", History + 24, [.. Both, "--window", "15"]).Refused());
    }

    [Fact]
    public void A_repeated_run_changes_nothing_and_a_late_granule_is_taken_in()
    {
        Arrive(Enumerable.Range(0, History));
        _sky.Arrive(A, 0, [History]);
        Run("out", History - 1, Both);
        var before = Publish("out", History, Both);

        Assert.StartsWith("Nothing has changed", Run("out", History, Both).Output);

        _sky.Arrive(B, 1, [History]);
        Assert.NotEqual(before, Publish("out", History, Both));
    }

    [Fact]
    public void Bad_granules_are_skipped_and_listed()
    {
        Arrive(Enumerable.Range(0, History));
        var sound = Publish("sound", History - 1, Both);
        var extra = new SyntheticSwath(TwoSatellites.Day(History - 1).AddHours(3));
        string[] bad =
        [
            (extra with { Navigation = SwathNavigationKind.Absent }).Save(A),
            (extra with { Navigation = SwathNavigationKind.Blank, Platform = "Blank" }).Save(B),
            (extra with { Units = "mg m-3", Platform = "Green" }).Save(B),
            (extra with { Platform = "Short" }).Save(A),
        ];
        File.WriteAllBytes(bad[^1], File.ReadAllBytes(bad[^1])[..20_000]);

        Assert.Equal(sound, Publish("out", History - 1, Both));

        var skipped = Status("out")["skipped"].AsArray();
        Assert.Equal(bad.Length, skipped.Count);
        Assert.All(bad, path => Assert.Contains(Path.GetFileName(path), skipped.ToJsonString()));
    }

    [Fact]
    public void Satellites_that_were_not_named_as_sensors_are_told_of()
    {
        Arrive(Enumerable.Range(0, History));

        Run("blind", History - 1, "--input", A, "--input", B);
        Run("out", History - 1, Both);

        Assert.Contains("several satellites", Status("blind")["warnings"].ToJsonString());
        Assert.DoesNotContain("several satellites", Status("out")["warnings"].ToJsonString());
    }

    [Fact]
    public void A_state_of_version_1_is_taken_up_and_gains_the_calibrations_at_the_next_fit()
    {
        Arrive(Enumerable.Range(0, History + 1));
        Run("out", History - 1, "--input", A);
        var path = _folder["out/state/state.json"];
        var state = TestScenes.Json(path).AsObject();
        state["format_version"] = 1;
        state.Remove("sensors");
        File.WriteAllText(path, state.ToJsonString());

        Run("out", History, "--input", A);
        Assert.Null((string)Status("out")["refit"]);
        Run("out", History, Both);

        Assert.Equal(3, (int)TestScenes.Json(path)["format_version"]);
        Assert.Equal("shared", (string)TestScenes.Json(path)["sensors"]["calibrations"]["b"]["basis"]);
    }

    [Theory]
    [InlineData("offsets", "[]")]
    [InlineData("offsets", "[null]")]
    [InlineData("offsets", "null")]
    [InlineData("gain", "-1")]
    [InlineData("gain", "\"one\"")]
    public void A_damaged_calibration_is_worked_out_again(string key, string value)
    {
        Arrive(Enumerable.Range(0, History + 1));
        Run("out", History - 1, Both);
        var state = TestScenes.Json(_folder["out/state/state.json"]);
        state["sensors"]["calibrations"]["b"][key] = JsonNode.Parse(value);
        File.WriteAllText(_folder["out/state/state.json"], state.ToJsonString());

        Run("out", History, Both);

        Assert.Equal(-0.8, (double)Status("out")["sensors"][1]["offset"], 0.15);
    }

    [Fact]
    public void The_settings_for_two_sensors_make_GHRSST_files_of_granules()
    {
        Arrive(Enumerable.Range(0, History));

        Run("out", History - 1, [.. Both, "--config", Path.Combine(Needs.RepositoryRoot, "configs", "daily-swaths.json")]);

        var product = Assert.Single(Directory.GetFiles(_folder["out"], "20240115120000-*-L4_GHRSST-*.nc"));
        Assert.InRange(_sky.Errors(History - 1, TestScenes.Read(product, "analysed_sst")).Average(), -0.1, 0.3);
        Assert.Equal([0, 1, 2, 3], TestScenes.Read(product, "analysis_source").Distinct().Order());
    }

    private void Arrive(IEnumerable<int> days)
    {
        int[] each = [.. days];
        _sky.Arrive(A, 0, each);
        _sky.Arrive(B, 1, each);
    }

    private ProgramResult Run(string output, int day, params string[] options) => Attempt(output, day, options).Succeeded();

    private ProgramResult Attempt(string output, int day, string[] options) => DineofCommand.Run(
    [
        "daily", "--grid", TwoSatellites.Grid, "--output", _folder[output], "--date", $"{TwoSatellites.Day(day):yyyy-MM-dd}",
        "--days", "1", "--no-report", .. options,
    ]);

    /// <summary>Returns the errors of that day's product.</summary>
    private double[] Publish(string output, int day, params string[] options)
    {
        Run(output, day, options);
        return _sky.Errors(day, TestScenes.Read(_folder[$"{output}/{TwoSatellites.Day(day):yyyy-MM-dd}.nc"], TwoSatellites.Variable));
    }

    private JsonNode Status(string output) => TestScenes.Json(_folder[$"{output}/status.json"]);
}

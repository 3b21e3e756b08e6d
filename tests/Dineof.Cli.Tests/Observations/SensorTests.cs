using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Support;
using Dineof.Formats;

namespace Dineof.Cli.Tests.Observations;

public sealed class SensorTests : IDisposable
{
    private const string Variable = TwoSatellites.Variable;
    private const int Days = 16;

    private static readonly string[] Daily = ["--grid", TwoSatellites.Grid, "--step", "1d"];

    private readonly TempFolder _folder = new();
    private readonly TwoSatellites _sky = new();

    private string A => _folder["a"];

    private string B => _folder["b"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_reference_is_unchanged_and_a_sensor_fills_its_gaps_with_no_offset_and_its_own_noise()
    {
        Arrive();

        var sensor = Fill("out", A, "--sensor", $"b={B}")["sensors"][0];

        var reference = Gridded.Of(new(A) { Grid = new TargetGrid(10, 30, 13, 32, 0.1), Step = "1d" }).Series.Scenes.SelectMany(day => day);
        var values = Read("out");
        var errors = values.Chunk(TwoSatellites.Rows * TwoSatellites.Columns).SelectMany((map, day) => _sky.Errors(day, map)).ToList();
        var stated = Read("out", "_error");
        var bySource = Read("out", "_source").Index().ToLookup(pixel => (int)pixel.Item, pixel => pixel.Index);
        Assert.Equal(reference.Where(float.IsFinite), bySource[1].Concat(bySource[3]).Order().Select(pixel => values[pixel]));
        Assert.Equal(TwoSatellites.Bias(0, 31), bySource[2].Average(pixel => errors[pixel]), 0.03);
        Assert.True(bySource[2].Average(pixel => stated[pixel]) > bySource[1].Average(pixel => stated[pixel]));
        Assert.Equal(("b", "shared", bySource[2].Count()), ((string)sensor["name"], (string)sensor["calibration"], (int)sensor["used"]));
        Assert.Equal(-0.8, (double)sensor["offset"], 0.05);
        Assert.Equal(Days, sensor["offsets"].AsArray().Count);
        Assert.Contains("b above the reference", File.ReadAllText(_folder["out/report.html"]));
    }

    [Fact]
    public void Day_passes_can_be_a_sensor_with_the_night_as_reference()
    {
        Arrive();
        Fill("apart", A, "--sensor", $"day={B}");
        _sky.Arrive(A, 1, Enumerable.Range(0, Days));

        Fill("mixed", A, "--passes", "night", "--sensor", $"day={A}", "--sensor-passes", "day=day");

        Assert.Equal(Read("apart"), Read("mixed"));
    }

    [Fact]
    public void Sensors_that_take_turns_are_compared_through_the_fill()
    {
        _sky.Arrive(A, 0, Enumerable.Range(0, 15).Select(turn => 2 * turn));
        _sky.Arrive(B, 1, Enumerable.Range(0, 15).Select(turn => (2 * turn) + 1));

        var sensor = Fill("out", A, "--sensor", $"b={B}")["sensors"][0];

        Assert.Equal("fill", (string)sensor["calibration"]);
        Assert.Equal(-0.8, (double)sensor["offset"], 0.1);
    }

    [Fact]
    public void A_sensor_that_is_never_near_the_reference_is_refused_by_name()
    {
        _sky.Arrive(A, 0, Enumerable.Range(0, 8));
        _sky.Arrive(B, 1, Enumerable.Range(30, 8));

        Assert.Contains("'late' cannot be calibrated", Refuse("--sensor", $"late={B}"));
    }

    [Fact]
    public void Sensors_in_different_units_are_refused()
    {
        _sky.Arrive(A, 0, Enumerable.Range(0, Days));
        (_sky.Pass(1, 3) with { Units = "rankine" }).Save(B);

        Assert.Contains(": it is in rankine, and the main input in kelvin", Refuse("--sensor", $"b={B}"));
    }

    [Fact]
    public void Tiles_in_processes_of_their_own_get_the_observations_of_a_whole_fill()
    {
        Arrive();
        Fill("whole", A, "--sensor", $"b={B}");

        var plan = DineofCommand.Succeed(
            ["tiles", "plan", A, .. Daily, "--sensor", $"b={B}", "--tile-size", "20", "--output", _folder["tiled"], "--no-report"]);
        foreach (var index in Enumerable.Range(0, int.Parse(plan.Output.Trim().Split('\n')[^1], null)))
        {
            DineofCommand.Succeed("tiles", "run", _folder["tiled"], "--index", $"{index}");
        }

        DineofCommand.Succeed("tiles", "merge", _folder["tiled"]);

        var sources = Read("whole", "_source");
        Assert.Equal(sources, Read("tiled", "_source"));
        Assert.Equal(Read("whole").Where((_, pixel) => sources[pixel] > 0), Read("tiled").Where((_, pixel) => sources[pixel] > 0));
    }

    /// <summary>The sensor is the reference's twin, and would give every hidden value away.</summary>
    [Fact]
    public void Validation_hides_a_pixel_in_all_sources()
    {
        _sky.Arrive(A, 0, Enumerable.Range(0, Days));
        double Rms(string output, params string[] options)
        {
            DineofCommand.Succeed(
                ["validate", A, .. Daily, "--methods", "multiscale", "--repeats", "1", "--output", _folder[output], .. options]);
            return (double)TestScenes.Json(_folder[$"{output}/validation.json"])["methods"]["multiscale"]["rms"];
        }

        Assert.Equal(Rms("alone"), Rms("twins", "--sensor", $"twin={A}"), 1e-6);
    }

    private void Arrive()
    {
        _sky.Arrive(A, 0, Enumerable.Range(0, Days));
        _sky.Arrive(B, 1, Enumerable.Range(0, Days));
    }

    private JsonNode Fill(string output, params string[] arguments)
    {
        DineofCommand.Succeed(["fill", .. arguments, .. Daily, "--output", _folder[output]]);
        return TestScenes.Json(_folder[$"{output}/summary.json"]);
    }

    private string Refuse(params string[] options) => DineofCommand.Refuse(["fill", A, .. Daily, "--output", _folder["out"], .. options]);

    private float[] Read(string output, string layer = "") => TestScenes.Read(_folder[$"{output}/filled.nc"], Variable + layer);
}

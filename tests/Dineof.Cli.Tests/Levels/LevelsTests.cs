using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Fill;
using Dineof.Cli.Tests.Support;
using Dineof.Formats.NetCdf;
using static Dineof.Cli.Tests.Levels.SyntheticLevels;

namespace Dineof.Cli.Tests.Levels;

public sealed class LevelsTests : IDisposable
{
    private readonly FillFolder _folder = new();
    private readonly SyntheticLevels _sea = new();
    private readonly string _input;

    public LevelsTests() => _input = _sea.Save(_folder["levels.nc"]);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData]
    [InlineData("--tile-size", "16")]
    [InlineData("--step", "1d")]
    [InlineData("--grid", "4.95,39.95,6.95,41.55,0.1")]
    public void Each_level_keeps_its_observations_and_has_its_own_sea_and_errors(params string[] options)
    {
        var output = _folder.FillOf(_input, options);
        AssertFilled(output.Read("speed"), _sea);
        var levels = output.Summary["levels"].AsArray();
        Assert.Equal(Depths, levels.Select(level => (double)level["level"]));
        Assert.Equal([Map, Map, Map - (Shelf * SyntheticCube.Rows), 0], levels.Select(level => (int)level["sea_pixels"]));
        Assert.True((double)levels[0]["gap_error"] > 4 * (double)levels[1]["gap_error"]);
        Assert.Equal(Depths, output.Read("depth").Select(depth => (double)depth));
    }

    [Fact]
    public void Members_means_and_modes_keep_the_axis_and_the_modes_fill_later_scenes()
    {
        var output = _folder.FillOf(_input, "--members", "2");
        var members = TestScenes.Read(Path.Combine(output.Folder, "members.nc"), "speed");
        AssertFilled(members[(members.Length / 2)..], _sea);
        Assert.Equal(1 + (3 * Days), File.ReadAllLines(Path.Combine(output.Folder, "means.csv")).Length);
        Assert.Equal(["mode", "depth", "lat", "lon"], DimensionsOf(output.Modes, "speed_modes"));

        var later = _sea with { FirstScene = Days };
        AssertFilled(_folder.FillOf(later.Save(_folder["later.nc"]), "--use-modes", output.Modes).Read("speed"), later);
        Assert.Contains("the levels 0, 20, 50, 100, not none", _folder.Refuse(_input, "--level", "20", "--use-modes", output.Modes));
    }

    [Fact]
    public void GeoTiffs_get_a_band_for_each_level_and_are_read_back_so()
    {
        var first = _folder.FillOf(_input, "--format", "geotiff");
        var again = _folder.FillOf(Path.Combine(first.Folder, "filled"), "--format", "netcdf");
        Assert.Equal(["time", "depth", "lat", "lon"], DimensionsOf(again.Filled, "speed"));
        Assert.Equal(Depths, again.Read("depth").Select(depth => (double)depth));
        Assert.Equal(_sea.Truth.Count(float.IsFinite), again.Read("speed").Count(float.IsFinite));
    }

    [Fact]
    public void Where_only_some_levels_are_skewed_all_errors_are_in_the_units_of_the_data()
    {
        var sea = _sea with { Change = (level, value) => level == 0 ? 100 * Math.Exp(7 * value) : value };
        var output = _folder.FillOf(sea.Save(_folder["skewed.nc"]));
        Assert.Equal(["log", "none"], output.Summary["levels"].AsArray().Take(2).Select(level => (string)level["transform"]));
        var (values, errors, truth, given) = (output.Read("speed"), output.Read("speed_error"), sea.Truth, sea.Given);
        var gaps = Enumerable.Range(0, truth.Length).Where(index => LevelOf(index) == 0 && float.IsNaN(given[index])).ToList();
        Assert.InRange(gaps.Average(index => Math.Abs(values[index] - truth[index]) < 2 * errors[index] ? 1.0 : 0), 0.8, 1);
        using var file = NetCdfFile.Open(output.Filled);
        Assert.Equal("m/s", file.Require("speed_error").Attributes.Text("units"));
    }

    [Fact]
    public void A_validation_hides_a_place_at_all_its_levels_and_scores_each()
    {
        DineofCommand.Succeed("validate", _input, "--output", _folder["scores"], "--repeats", "1", "--members", "2");
        var hidden = TestScenes.Read(_folder["scores/withheld.nc"], "withheld").Chunk(Map).ToList();
        Assert.All(hidden.Chunk(Depths.Length), scene => Assert.Equal(scene[0], scene[1]));
        var levels = TestScenes.Json(_folder["scores/validation.json"])["methods"]["multiscale"]["by_level"].AsArray();
        Assert.InRange((double)levels[0]["rms"] / (double)levels[1]["rms"], 5, 20);
        Assert.Equal(0, (int)levels[3]["count"]);
        Assert.Contains("--level", DineofCommand.Refuse("validate", _input, "--output", _folder["leaks"], "--leaks"));
    }

    [Fact]
    public void Eofs_span_the_levels_in_the_units_of_the_data()
    {
        DineofCommand.Succeed("eof", _input, "--output", _folder["eofs"], "--modes", "1", "--weights", "coslat");
        var eofs = _folder["eofs/eofs.nc"];
        Assert.Equal(["mode", "depth", "lat", "lon"], DimensionsOf(eofs, "eof"));
        var squares = TestScenes.Read(eofs, "eof").Chunk(Map).Select(map => map.Where(float.IsFinite).Sum(value => value * value)).ToList();
        Assert.Equal(1, squares.Sum(), 1e-4);
        Assert.InRange(squares[0] / squares[1], 80, 120);
        Assert.Contains("<h1>speed</h1>", File.ReadAllText(_folder["eofs/report.html"]));
        DineofCommand.Succeed("eof", _input, "--output", _folder["projected"], "--use-modes", eofs);
    }

    [Fact]
    public void A_daily_job_updates_all_the_levels()
    {
        JsonNode Run(int day)
        {
            var date = $"{TestScenes.FirstDay.AddDays(day):O}";
            DineofCommand.Succeed("daily", "--input", _input, "--output", _folder["daily"], "--date", date, "--days", "2");
            var values = TestScenes.Read(_folder[$"daily/{date}.nc"], "speed");
            Assert.Equal(_sea.Truth.Skip(day * values.Length).Take(values.Length).Select(float.IsFinite), values.Select(float.IsFinite));
            return TestScenes.Json(_folder["daily/status.json"]);
        }

        Assert.NotNull(Run(Days - 2)["refit"]);
        Assert.Null(Run(Days - 1)["refit"]);
    }

    [Fact]
    public void An_inspection_counts_all_the_levels_and_what_cannot_hold_them_is_refused()
    {
        var found = JsonNode.Parse(DineofCommand.Succeed("inspect", _input, "--json").Output);
        Assert.Equal((4, _sea.Given.Count(float.IsFinite)), ((int)found["levels"], (int)found["observed"]));
        Assert.Equal(_sea.Truth.Count(float.IsFinite) / Days, (int)found["sea_pixels"]);
        Assert.Contains("--level", _folder.Refuse(_input, "--format", "ghrsst"));
        var tooLarge = DineofCommand.Run(machine => machine with { Memory = 1_000_000 }, "fill", _input, "--output", _folder["large"]);
        Assert.Matches("needs about .* 4 levels", tooLarge.Refused());
    }

    private static string[] DimensionsOf(string path, string variable)
    {
        using var file = NetCdfFile.Open(path);
        return [.. file.Require(variable).Dimensions.Select(dimension => dimension.Name)];
    }

    /// <summary>Each level is judged in its own scale.</summary>
    private static void AssertFilled(float[] filled, SyntheticLevels sea)
    {
        var (truth, given) = (sea.Truth, sea.Given);
        Assert.Equal(truth.Select(float.IsFinite), filled.Select(float.IsFinite));
        Assert.Equal(given.Where(float.IsFinite), filled.Where((_, index) => float.IsFinite(given[index])));
        var misses = filled.Select((value, index) => (value - truth[index]) * (1 + (9 * LevelOf(index)))).Where(float.IsFinite);
        Assert.InRange(Math.Sqrt(misses.Average(miss => miss * miss)), 0, 0.05);
    }
}

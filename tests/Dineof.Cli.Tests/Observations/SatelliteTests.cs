using Dineof.Cli.Tests.Support;
using static Dineof.Cli.Tests.Support.SyntheticCube;

namespace Dineof.Cli.Tests.Observations;

/// <summary>Two satellites in one folder. Aqua sees the west, and Terra, which reads 1 °C warmer, the east.</summary>
public sealed class SatelliteTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0.55, 0.45, true)]
    [InlineData(0, 0, false)]
    public void Those_that_see_the_same_days_are_calibrated_and_none_of_their_scenes_is_lost(double aqua, double terra, bool areNamedInside)
    {
        Arrive("Aqua", Enumerable.Range(0, 14).Except([5]), aqua, areNamedInside);
        Arrive("Terra", Enumerable.Range(0, 12), terra, areNamedInside);

        DineofCommand.Succeed("fill", _folder["in"], "--output", _folder["out"], "--no-report");

        var values = TestScenes.Read(_folder["out/filled.nc"]);
        Assert.Equal(14 * Rows * Columns, values.Length);
        Assert.Equal((float)Truth(3, 4), values[Index(3, 4, 0)]);
        Assert.Equal(Truth(3, 4), values[Index(3, 4, 19)], 0.05);
        Assert.Equal(Truth(5, 4), values[Index(5, 4, 19)], 0.05);
        var sensor = TestScenes.Json(_folder["out/summary.json"])["sensors"][0];
        Assert.Equal("terra", (string)sensor["name"]);
        Assert.Equal(1, (double)sensor["offset"], 0.02);
    }

    [Fact]
    public void Those_that_take_turns_or_are_to_be_merged_stay_as_they_are()
    {
        Arrive("Aqua", [0, 2, 4, 6]);
        Arrive("Terra", [1, 3, 5, 7]);
        Assert.Empty(Gridded.Of(new(_folder["in"])).Description.Satellites);

        Arrive("Terra", [0, 2, 4, 6]);
        Assert.Equal(["terra", "aqua"], Gridded.Of(new(_folder["in"])).Description.Satellites);
        Assert.Equal(Truth(0, 0) + 0.5, Gridded.Of(new(_folder["in"]) { MergeDuplicates = true }).Series[0][10], 1e-5);
    }

    [Fact]
    public void A_daily_job_keeps_its_reference_when_that_falls_behind_and_when_it_is_gone()
    {
        Arrive("Aqua", Enumerable.Range(0, 12));
        Arrive("Terra", Enumerable.Range(0, 12));
        AssertPublishedAsAqua(11);

        Arrive("Terra", Enumerable.Range(12, 40));
        AssertPublishedAsAqua(13);
        AssertPublishedAsAqua(51);
    }

    [Fact]
    public void Granules_of_two_platforms_are_calibrated_within_their_steps()
    {
        foreach (var day in Enumerable.Range(1, 3))
        {
            new SyntheticSwath(new(2024, 1, day, 1, 0, 0)) { Temperature = (_, x) => x < 12 ? 290 : double.NaN }.Save(_folder["in"]);
            new SyntheticSwath(new(2024, 1, day, 3, 0, 0)) { Platform = "Synthetic-B", Temperature = (_, _) => 291 }.Save(_folder["in"]);
        }

        var gridded = Gridded.Of(new(_folder["in"]) { Grid = new(10.5, 30, 12.5, 32, 0.1), Step = "1d" });
        Assert.All(gridded.Cells(1), cell => Assert.Equal(290, cell.Value, 0.02));
    }

    private static double Truth(int day, int row) => 18 + Math.Sin(day / 2.0) + (0.1 * row);

    private void Arrive(string platform, IEnumerable<int> days, double hour = 0.5, bool isNamedInside = true)
    {
        foreach (var day in days)
        {
            var cube = new SyntheticCube(day + hour).With("sst", "degC", (_, y, x) => platform == "Aqua"
                ? x < 13 ? Truth(day, y) : double.NaN
                : x > 6 ? Truth(day, y) + 1 : double.NaN);
            (isNamedInside ? cube.From(platform) : cube).Save(_folder[$"in/{(isNamedInside ? platform[..2] : platform)}_{day:00}.nc"]);
        }
    }

    private void AssertPublishedAsAqua(int day)
    {
        var date = $"{TestScenes.FirstDay.AddDays(day):O}";
        DineofCommand.Succeed(
            "daily", "--input", _folder["in"], "--output", _folder["out"], "--date", date, "--days", "2", "--window", "20", "--no-report");
        Assert.Equal(Truth(day, 4), TestScenes.Read(_folder[$"out/{date}.nc"])[Index(0, 4, 19)], 0.1);
    }
}

using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Observations;

/// <summary>A made-up buoy at 31°N, 11.25°E reports each half hour, and its reading tells the hour of the day in UTC.</summary>
public sealed class MatchUpTimeTests : IDisposable
{
    private const int Days = 12;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_composite_is_matched_at_the_time_of_its_pass_and_not_at_its_middle()
    {
        new TwoSatellites().Arrive(_folder["in"], sensor: 0, Enumerable.Range(0, Days));

        Assert.Equal([1.5], MatchedHours(_folder["in"], "--grid", TwoSatellites.Grid, "--step", "1d"));
    }

    [Fact]
    public void Scenes_that_are_only_dated_are_matched_at_the_stated_local_hour()
    {
        var sea = TestScenes.Sea(Days);
        var scenes = Enumerable.Range(0, Days).Select(day => Array.ConvertAll(sea.Observed(day), value => value + 273.15f));
        var cube = TestScenes.Cube(_folder["cube.nc"], new(sea.Rows, sea.Columns, [.. scenes]), units: "kelvin");

        Assert.Equal([12], MatchedHours(cube));
        Assert.Equal([13], MatchedHours(cube, "--overpass-hour", "13.75"));
    }

    private IEnumerable<double> MatchedHours(params string[] arguments)
    {
        var times = Enumerable.Range(0, 48 * Days).Select(step => TwoSatellites.Day(0).AddMinutes(30 * step));
        File.WriteAllLines(
            _folder["buoy.csv"],
            times.Select(time => $"{time:s}Z,31,11.25,{280 + time.TimeOfDay.TotalHours}").Prepend("time,lat,lon,sst (K)"));

        DineofCommand.Succeed(
        [
            "validate", .. arguments, "--in-situ", _folder["buoy.csv"], "--methods", "multiscale", "--repeats", "1",
            "--output", _folder["out"], "--overwrite", "--no-report",
        ]);

        var rows = File.ReadAllLines(_folder["out/match-ups.csv"]).Select(line => line.Split(',')).ToList();
        var column = Array.IndexOf(rows[0], "in_situ");
        return [.. rows.Skip(1).Select(row => double.Parse(row[column], null) - 280).Distinct()];
    }
}

using Dineof.Formats.InSitu;
using Dineof.Formats.Tests.Reading;

namespace Dineof.Formats.Tests.InSitu;

public sealed class PressureTests
{
    [Theory]
    [InlineData("PRES", 1013, 0)]
    [InlineData("PRES", 4, 4)]
    [InlineData("PRES (dbar)", 1013, 1013)]
    public void The_pressure_of_the_air_is_no_depth(string heading, int pressure, double depth)
    {
        using var folder = new TempFolder();
        var series = Cube.Describe(new Cube([0]).With("sst").Save(folder["sst.nc"]));
        File.WriteAllText(folder["buoy.csv"], $"time,lat,lon,{heading},WTMP\n2023-04-01,11,21,{pressure},20.5\n");

        var row = Assert.Single(InSituTable.Read(folder["buoy.csv"], series, new()).Rows);

        Assert.Equal((depth, 20.5), (row.Depth, row.Value));
    }
}

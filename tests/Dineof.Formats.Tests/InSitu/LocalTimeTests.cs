using Dineof.Formats.InSitu;
using Dineof.Formats.Tests.Reading;

namespace Dineof.Formats.Tests.InSitu;

public sealed class LocalTimeTests
{
    [Theory]
    [InlineData("time_local")]
    [InlineData("time (EST)")]
    public void Local_times_need_their_offsets(string heading)
    {
        using var folder = new TempFolder();
        var series = Cube.Describe(new Cube([0]).With("sst").Save(folder["sst.nc"]));
        InSituRow Read(string time)
        {
            File.WriteAllText(folder["buoy.csv"], $"{heading},lat,lon,sst\n{time},11,21,20.5\n");
            return Assert.Single(InSituTable.Read(folder["buoy.csv"], series, new()).Rows);
        }

        Assert.Contains("local times", Assert.Throws<InvalidInputException>(() => Read("2023-04-01 07:30")).Message);
        Assert.Equal(new DateTime(2023, 4, 1, 12, 30, 0), Read("2023-04-01T07:30-05:00").Time);
        Assert.Equal(new DateTime(2023, 4, 1), Read("2023-04-01").Time);
    }
}

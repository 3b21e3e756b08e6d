using Dineof.Gridding;

namespace Dineof.Tests.Gridding;

public sealed class SunTests
{
    /// <summary>At the solstices the sun stands over a tropic, and early in November its noon comes 16 minutes early.</summary>
    [Theory]
    [InlineData("2024-06-20T12:00", 0, 23.44, 0.4, 90)]
    [InlineData("2024-12-21T12:00", 0, 66.56, -0.4, 0)]
    [InlineData("2024-06-20T12:00", 43_200, 90, 0, 23.44)]
    [InlineData("2024-11-03T11:43:35", 21_600, 0, 0, 0)]
    [InlineData("2024-03-20T00:07:30", 0, 0, 150, 60)]
    public void The_height_is_that_of_the_almanac(string time, float seconds, float latitude, float longitude, double height)
    {
        var sun = new Sun((DateTime.Parse(time, null) - DateTime.UnixEpoch).TotalDays);

        Assert.Equal(height, double.RadiansToDegrees(Math.Asin(Math.Min(1, sun.SineOfHeight(latitude, longitude, seconds)))), 0.3);
    }
}

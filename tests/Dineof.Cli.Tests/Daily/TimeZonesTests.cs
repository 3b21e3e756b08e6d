using System.Runtime.InteropServices;
using Dineof.Cli.Daily;

namespace Dineof.Cli.Tests.Daily;

public sealed class TimeZonesTests
{
    /// <summary>Linux has the ICU that Windows has, with its version in each name.</summary>
    [Theory]
    [InlineData("Europe/Brussels", "Romance Standard Time")]
    [InlineData("America/New_York", "Eastern Standard Time")]
    [InlineData("Mars", null)]
    public void ICU_gives_the_name_that_Windows_has_for_a_zone(string name, string? expected)
    {
        var version = Enumerable.Range(52, 60).FirstOrDefault(each => NativeLibrary.TryLoad($"libicui18n.so.{each}", out _));
        Needs.That(version > 0, "the library libicu");

        Assert.Equal(expected, TimeZones.WindowsName(name, $"libicui18n.so.{version}", $"ucal_getWindowsTimeZoneID_{version}"));
    }

    [Fact]
    public void A_system_without_ICU_has_no_other_name_for_a_zone() =>
        Assert.Null(TimeZones.WindowsName("Europe/Brussels", "absent.dll", "ucal_getWindowsTimeZoneID"));
}

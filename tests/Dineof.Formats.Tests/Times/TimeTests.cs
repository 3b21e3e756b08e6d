using CsCheck;
using Dineof.Formats.Times;

namespace Dineof.Formats.Tests.Times;

public sealed class TimeTests
{
    private static readonly (string Text, string Date)[] Dates =
    [
        ("AQUA_MODIS.20230401_SST.tif", "2023-04-01T00:00:00Z"),
        ("sst_2023-04-01_2023-04-08.nc", "2023-04-01T00:00:00Z"),
        ("L3m_20020704-20020711__GLOB_4.nc", "2002-07-04T00:00:00Z"),
        ("X2023.4.1", "2023-04-01T00:00:00Z"),
        ("MOD13Q1.A2022017.h08v06.061.2022034233611.tif", "2022-01-17T00:00:00Z"),
        ("A20220102022017.L3m_8D.nc", "2022-01-10T00:00:00Z"),
        ("MYD11_L2.A2020366.1830.061.tif", "2020-12-31T18:30:00Z"),
        ("20230401090000-JPL-L4_GHRSST-SSTfnd-MUR-GLOB-v02.0-fv04.1.nc", "2023-04-01T09:00:00Z"),
        ("S3A_SL_2_LST____20190101T083015_20190101T083315.tif", "2019-01-01T08:30:15Z"),
        ("sst_20230401_1200.nc", "2023-04-01T12:00:00Z"),
        ("sst_20230401_1000m.nc", "2023-04-01T00:00:00Z"),
        ("sst_2023-04-01_12-30.nc", "2023-04-01T12:30:00Z"),
        ("sst_v2022.1.1_20230401.nc", "2023-04-01T00:00:00Z"),
        ("analysed_sst|1985-05-31 12:00:00", "1985-05-31T12:00:00Z"),
        ("2023-04-01T01:30:00.25+02:00", "2023-03-31T23:30:00.25Z"),
        ("01-APR-2023 10:15:00.000000", "2023-04-01T10:15:00Z"),
        ("sst_2023April07.tif", "2023-04-07T00:00:00Z"),
        ("scene_0000012.tif", null),
        ("sst_20230230.nc", null),
        ("A2023366.nc", null),
        ("sst_2023.nc", null),
    ];

    public static TheoryData<string, string> DateCases => [.. Dates];

    [Theory]
    [MemberData(nameof(DateCases))]
    public void Dates_are_found_in_text(string text, string date) =>
        Assert.Equal(date, DateText.Find(text) is { } found ? DateText.Iso(found) : null);

    [Theory]
    [InlineData("seconds since 1981-01-01 00:00:00 UTC", null, 1_262_336_400, "2021-01-01T09:00:00Z")]
    [InlineData("Hours Since 1950-1-1T00:00:00Z", null, 609_420, "2019-07-10T12:00:00Z")]
    [InlineData("hours since 1-1-1 00:00:0.0", "gregorian", 17_067_072, "1948-01-01T00:00:00Z")]
    [InlineData("hours since 1-1-1", "proleptic_gregorian", 17_067_072, "1948-01-03T00:00:00Z")]
    [InlineData("days since 1582-10-04", null, 1, "1582-10-15T00:00:00Z")]
    [InlineData("minutes since 1992-10-8 15:15:42.5 -6:00", null, 1, "1992-10-08T21:16:42.5Z")]
    [InlineData("s since 2000-01-01 00:00:00 +0530", null, 0, "1999-12-31T18:30:00Z")]
    [InlineData("days since 2000-01-01T00:00:00+10", null, 0, "1999-12-31T14:00:00Z")]
    [InlineData("seconds since 1970-01-01 00:00:00 0:00", null, 60, "1970-01-01T00:01:00Z")]
    [InlineData("days since 2000-01-01 12", null, 0, "2000-01-01T12:00:00Z")]
    [InlineData("days since 19700101", null, 1, "1970-01-02T00:00:00Z")]
    [InlineData("nanoseconds since 1970-01-01", null, 1.6803072e18, "2023-04-01T00:00:00Z")]
    [InlineData("months since 1960-01-01", "360", 13.5, "1961-02-16T00:00:00Z")]
    [InlineData("months since 2000-01-31", null, 1, "2000-02-29T00:00:00Z")]
    [InlineData("days since 0000-00-00", null, 738_977, "2023-04-01T00:00:00Z")]
    [InlineData("days since 2000-01-01", "noleap", 59, "2000-03-01T00:00:00Z")]
    [InlineData("days since 2001-01-01", "360_day", 59, "2001-02-28T23:59:58Z")]
    [InlineData("days since 2001-02-29", null, 0, null)]
    [InlineData("fortnights since 2001-01-01", null, 0, null)]
    [InlineData("days since launch", null, 0, null)]
    public void CF_times_are_decoded(string units, string? calendarName, double value, string? date)
    {
        var calendar = CfCalendars.Parse(calendarName).Value;
        Assert.Equal(
            date, CfTimeUnits.Parse(units, calendar) is { } parsed ? DateText.Iso(calendar.ToDateTime(parsed.ToDays(value)).Value) : null);
    }

    [Fact]
    public void Gregorian_days_agree_with_the_framework_and_every_calendar_keeps_the_order() =>
        Gen.Select(Gen.Int[-700_000, 2_800_000], Gen.Enum<CfCalendar>()).ForAll(
            (day, calendar) =>
            {
                Assert.Equal(DateTime.UnixEpoch.AddDays(day + 0.25), CfCalendar.ProlepticGregorian.ToDateTime(day + 0.25));
                Assert.True(calendar.ToDateTime(day + 0.25) < calendar.ToDateTime(day + 1));
            },
            iter: 5000);

    [Fact]
    public void Mutated_dates_and_units_are_read_or_passed_over_and_never_throw()
    {
        const string Alphabet = "0123456789012-_.:/ TZ+eE٣\u212A\n";
        var random = new Random(4);
        string[] units = ["hours since 1950-01-01 00:00:00.0 -6:00", "months since 0000-1-1", "yr since -4712-12-31"];
        string[] seeds = [.. Dates.Select(date => date.Text), .. units];
        double[] values = [0, -1.5, 1e5, 1e300, -1e18, double.NaN, double.PositiveInfinity];
        var understood = 0;
        for (var round = 0; round < 30_000; round++)
        {
            var text = seeds[random.Next(seeds.Length)];
            for (var edits = random.Next(1, 5); edits > 0; edits--)
            {
                var at = random.Next(text.Length + 1);
                text = text[..at] + new string(Alphabet[random.Next(Alphabet.Length)], random.Next(20) == 0 ? 30 : random.Next(2))
                    + text[Math.Min(text.Length, at + random.Next(2))..];
            }

            var calendar = (CfCalendar)random.Next(6);
            var days = CfTimeUnits.Parse(text, calendar)?.ToDays(values[random.Next(values.Length)]) ?? double.NaN;
            DateTime?[] found = [DateText.Find(text), DateText.FindLoose(text), DayFirstDates.Find([text])?[0], calendar.ToDateTime(days)];
            Assert.All(found.OfType<DateTime>(), date => Assert.Equal(DateTimeKind.Utc, date.Kind));
            understood += found.Any(date => date is not null) ? 1 : 0;
        }

        Assert.InRange(understood, 5000, 29_000);
    }
}

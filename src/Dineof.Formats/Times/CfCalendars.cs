namespace Dineof.Formats.Times;

/// <summary>Counts days from 1 January 1970 of a calendar.</summary>
internal static class CfCalendars
{
    private const int FirstGregorianDay = -141427, JulianLagIn1970 = 13;

    public static CfCalendar? Parse(string? name) => name?.Trim().ToLowerInvariant() switch
    {
        null or "" or "standard" or "gregorian" or "utc" or "tai" => CfCalendar.Standard,
        "proleptic_gregorian" => CfCalendar.ProlepticGregorian,
        "julian" => CfCalendar.Julian,
        "noleap" or "no_leap" or "365_day" or "365" => CfCalendar.NoLeap,
        "all_leap" or "366_day" or "366" => CfCalendar.AllLeap,
        "360_day" or "360" => CfCalendar.Day360,
        _ => null,
    };

    /// <summary>True for the calendars whose days since 1970 are the real ones.</summary>
    public static bool IsReal(this CfCalendar calendar) => calendar is CfCalendar.Standard or CfCalendar.ProlepticGregorian;

    public static int DaysInMonth(this CfCalendar calendar, long year, int month) => calendar == CfCalendar.Day360 ? 30
        : month == 2 ? (int)(calendar.DayNumber(year, 3, 1) - calendar.DayNumber(year, 2, 1))
        : DateTime.DaysInMonth(2001, month);

    public static long DayNumber(this CfCalendar calendar, long year, int month, int day)
    {
        if (calendar == CfCalendar.Standard)
        {
            var gregorian = CfCalendar.ProlepticGregorian.DayNumber(year, month, day);
            return gregorian >= FirstGregorianDay ? gregorian : CfCalendar.Julian.DayNumber(year, month, day) + JulianLagIn1970;
        }

        if (calendar == CfCalendar.Day360)
        {
            return ((year - 1970) * 360) + ((month - 1) * 30) + day - 1;
        }

        var leapDays = calendar.LeapYearsUpTo(month > 2 ? year : year - 1) - calendar.LeapYearsUpTo(1969);
        return ((year - 1970) * 365) + leapDays + new DateTime(2001, month, 1).DayOfYear + day - 2;
    }

    /// <summary>The date and time that a count of days stands for, to the millisecond; null outside the years 1 to 9999.</summary>
    public static DateTime? ToDateTime(this CfCalendar calendar, double days)
    {
        const long DayLength = TimeSpan.MillisecondsPerDay;
        if (!(Math.Abs(days) < 4e6))
        {
            return null;
        }

        var milliseconds = (long)Math.Round(days * DayLength);
        var number = FloorDivide(milliseconds, DayLength);
        var year = 1970 + (number / 365);
        while (calendar.DayNumber(year, 1, 1) > number || calendar.DayNumber(year + 1, 1, 1) <= number)
        {
            year += calendar.DayNumber(year, 1, 1) > number ? -1 : 1;
        }

        if (year is < 1 or > 9999)
        {
            return null;
        }

        var month = 12;
        while (calendar.DayNumber(year, month, 1) > number)
        {
            month--;
        }

        var reform = calendar == CfCalendar.Standard && (year, month) == (1582, 10) && number >= FirstGregorianDay ? 10 : 0;
        var intoMonth = TimeSpan.FromMilliseconds(milliseconds - ((calendar.DayNumber(year, month, 1) - reform) * DayLength));
        var realLength = TimeSpan.FromDays(DateTime.DaysInMonth((int)year, month));

        // A date such as 30 February does not exist here. It is shown in the month's last seconds, which keeps the order.
        var shown = intoMonth < realLength ? intoMonth : realLength - TimeSpan.FromSeconds(3) + ((intoMonth - realLength) / 86400);
        return new DateTime((int)year, month, 1, 0, 0, 0, DateTimeKind.Utc) + shown;
    }

    public static long FloorDivide(long number, long divisor) => (number / divisor) - (number % divisor < 0 ? 1 : 0);

    private static long LeapYearsUpTo(this CfCalendar calendar, long year) => calendar switch
    {
        CfCalendar.NoLeap => 0,
        CfCalendar.AllLeap => year,
        CfCalendar.Julian => FloorDivide(year, 4),
        _ => FloorDivide(year, 4) - FloorDivide(year, 100) + FloorDivide(year, 400),
    };
}

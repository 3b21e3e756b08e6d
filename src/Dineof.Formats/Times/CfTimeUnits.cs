using System.Globalization;
using System.Text.RegularExpressions;

namespace Dineof.Formats.Times;

/// <summary>Units such as <c>hours since 1950-01-01 00:00:00</c>, in a calendar.</summary>
internal sealed partial class CfTimeUnits
{
    private readonly CfCalendar _calendar;
    private readonly double _secondsPerUnit;
    private readonly int _monthsPerUnit;
    private readonly (int Year, int Month, int Day, double Seconds) _origin;

    private CfTimeUnits(CfCalendar calendar, (double Seconds, int Months) unit, (int, int, int, double) origin) =>
        (_calendar, _secondsPerUnit, _monthsPerUnit, _origin) = (calendar, unit.Seconds, unit.Months, origin);

    /// <summary>Null where the text is not a unit of time since a valid date.</summary>
    public static CfTimeUnits? Parse(string text, CfCalendar calendar)
    {
        var match = Pattern().Match(text.Length <= 200 ? text.Trim() : "");
        if (!match.Success || Unit(match.Groups["unit"].Value) is not { } unit)
        {
            return null;
        }

        double Part(string name, double otherwise = 0) =>
            match.Groups[name] is { Success: true } group ? double.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : otherwise;

        var (year, month, day) = ((int)Part("year"), (int)Part("month", 1), (int)Part("day", 1));
        var zone = ((Part("zoneHour") * 3600) + (Part("zoneMinute") * 60)) * (match.Groups["sign"].Value == "-" ? -1 : 1);
        var seconds = (Part("hour") * 3600) + (Part("minute") * 60) + Part("second");

        // Year 0 stands for MATLAB's day numbers, which are Gregorian throughout and count from 0 January.
        var counted = year == 0 && calendar == CfCalendar.Standard ? CfCalendar.ProlepticGregorian : calendar;
        month = year == 0 ? Math.Max(month, 1) : month;
        var valid = month is >= 1 and <= 12 && day >= (year == 0 ? 0 : 1) && day <= counted.DaysInMonth(year, month)
            && seconds <= 86401 && Part("minute") < 60 && Part("second") < 61 && Math.Abs(zone) <= 14 * 3600;
        return valid ? new(counted, unit, (year, month, day, seconds - zone)) : null;
    }

    /// <summary>Days since 1970 in the calendar.</summary>
    public double ToDays(double value)
    {
        if (_monthsPerUnit == 0)
        {
            return _calendar.DayNumber(_origin.Year, _origin.Month, _origin.Day) + (((value * _secondsPerUnit) + _origin.Seconds) / 86400);
        }

        // Producers who count in months or years mean calendar months, not the fixed 30.44 days of UDUNITS.
        var months = value * _monthsPerUnit;
        if (!(Math.Abs(months) < 1e6))
        {
            return double.NaN;
        }

        var whole = (long)Math.Floor(months + 1e-6);
        var start = AfterMonths(whole);
        return start + (Math.Max(0, months - whole) * (AfterMonths(whole + 1) - start)) + (_origin.Seconds / 86400);
    }

    /// <summary>The inverse of <see cref="ToDays"/> to the millisecond, for units other than months and years.</summary>
    public double FromDays(double days) => Math.Round((days - ToDays(0)) * 86400, 3) / _secondsPerUnit;

    private static (double Seconds, int Months)? Unit(string name) => name.ToLowerInvariant() switch
    {
        "nanoseconds" or "nanosecond" or "ns" => (1e-9, 0),
        "microseconds" or "microsecond" or "us" => (1e-6, 0),
        "milliseconds" or "millisecond" or "millisecs" or "msec" or "msecs" or "ms" => (1e-3, 0),
        "seconds" or "second" or "secs" or "sec" or "s" => (1, 0),
        "minutes" or "minute" or "mins" or "min" => (60, 0),
        "hours" or "hour" or "hrs" or "hr" or "h" => (3600, 0),
        "days" or "day" or "d" => (86400, 0),
        "weeks" or "week" => (7 * 86400, 0),
        "common_years" or "common_year" => (365 * 86400, 0),
        "months" or "month" => (0, 1),
        "years" or "year" or "yr" => (0, 12),
        _ => null,
    };

    [GeneratedRegex(
        """
        ^(?<unit>[a-z_]+) \s+ (?:since|after|from) \s+
        (?: (?<year>[0-9]{4})(?<month>[0-9]{2})(?<day>[0-9]{2})
          | (?<year>-?[0-9]{1,4}) (?:[-/](?<month>[0-9]{1,2}) (?:[-/](?<day>[0-9]{1,2}))?)? )
        (?: (?:[T_]|,?\s+) (?: (?<hour>[0-9]{2})(?<minute>[0-9]{2})(?<second>[0-9]{2})?
            | (?<hour>[0-9]{1,2}) (?::(?<minute>[0-9]{1,2}) (?::(?<second>[0-9]{1,2}(?:\.[0-9]*)?))?)? ) )?
        \s* (?:Z|UTC|GMT|UT)? (?: \s* (?<sign>[-+\s]) (?<zoneHour>[0-9]{1,2}?) (?::?(?<zoneMinute>[0-9]{2}))? )? \s* (?:UTC)? $
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();

    private long AfterMonths(long months)
    {
        var total = (_origin.Year * 12L) + _origin.Month - 1 + months;
        var year = CfCalendars.FloorDivide(total, 12);
        var month = (int)(total - (12 * year)) + 1;
        return _calendar.DayNumber(year, month, Math.Min(_origin.Day, _calendar.DaysInMonth(year, month)));
    }
}

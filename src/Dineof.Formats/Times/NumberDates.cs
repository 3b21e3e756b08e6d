using System.Globalization;

namespace Dineof.Formats.Times;

/// <summary>Reads times whose units have no "since": Julian days, and numbers whose digits are a date, as CDO writes them.</summary>
internal static class NumberDates
{
    private const double JulianDayOf1970 = 2440587.5, ModifiedJulianDayOf1970 = 40587;

    /// <summary>The years 1800 to 2199, in days since 1970.</summary>
    private const double FirstDay = -62091, LastDay = 84006;

    /// <param name="value">The number.</param>
    /// <param name="words">The coordinate's units and names, which may say what it is.</param>
    public static DateTime? Read(double value, string words)
    {
        bool Says(params string[] phrases) => phrases.Any(phrase => words.Contains(phrase, StringComparison.OrdinalIgnoreCase));
        if (!(value is > 0 and < 1e14))
        {
            return null;
        }

        var whole = Math.Floor(value).ToString("0", CultureInfo.InvariantCulture);
        var fraction = value % 1;
        return whole.Length switch
        {
            4 when Says("%Y") => Into(DateText.Find($"{whole}-01-01"), months: 12, fraction),
            5 when Says("modified julian", "modified_julian", "mjd") => FromDays(value - ModifiedJulianDayOf1970),
            6 when Says("%Y%m", "yyyymm") => Into(DateText.Find($"{whole}01"), months: 1, fraction),
            7 when value > 2.3e6 => Says("day", "julian", "jd") ? FromDays(value - JulianDayOf1970) : null,
            7 when Says("%Y%j", "yyyyddd", "yyyydoy", "yyyyjjj", "julian", "date") => DateText.Find(whole)?.AddDays(fraction),
            8 => DateText.Find(whole)?.AddDays(fraction),
            10 or 12 or 14 when Says("%Y%m%d", "yyyymmdd") => DateText.Find(whole),
            _ => null,
        };
    }

    /// <summary>A Julian day in double precision is exact to some 40 microseconds.</summary>
    private static DateTime? FromDays(double days) =>
        days is >= FirstDay and < LastDay ? DateTime.UnixEpoch.AddMilliseconds(Math.Round(days * TimeSpan.MillisecondsPerDay)) : null;

    private static DateTime? Into(DateTime? start, int months, double fraction) =>
        start?.AddSeconds(Math.Round(fraction * (start.Value.AddMonths(months) - start.Value).TotalSeconds));
}

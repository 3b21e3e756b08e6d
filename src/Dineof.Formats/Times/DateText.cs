using System.Globalization;
using System.Text.RegularExpressions;

namespace Dineof.Formats.Times;

/// <summary>Finds dates in file names, band descriptions and attributes. None of the forms is ambiguous.</summary>
internal static partial class DateText
{
    private const RegexOptions Options = RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant;
    private const string MonthNames = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";

    /// <summary>The first date in the text, with its time of day if one follows, in UTC.</summary>
    public static DateTime? Find(string text)
    {
        text = text[..Math.Min(text.Length, 1000)];
        if (ToDate(SceneName().Match(text)) is { } ofScene)
        {
            return ofScene;
        }

        DateTime? version = null;
        for (var start = 0; start < text.Length; start++)
        {
            if (text[start] is '1' or '2' && (start == 0 || !char.IsAsciiDigit(text[start - 1])) && At(text, start) is { } date)
            {
                // As in v2022.1.1 or R20230412, this may date the processing. It counts only if no other follows.
                if (start == 0 || text[start - 1] is not ('v' or 'R'))
                {
                    return date;
                }

                version ??= date;
            }
        }

        return version ?? ToDate(WithMonthName().Match(text));
    }

    /// <summary>
    /// A month, or a year and its day set apart. Such digits are often something else, so they count only as a last resort.
    /// </summary>
    public static DateTime? FindLoose(string text) => Loose().Matches(text).Select(ToDate).FirstOrDefault(date => date is not null);

    /// <summary>A name without the date, time or scene identifier in it: <c>2021_06_01_LST_Day_1km</c> gives <c>LST_Day_1km</c>.</summary>
    public static string Without(string name)
    {
        static string Words(string text) => string.Join('_', NotWord().Split(text).Where(word => word.Length > 0));
        var stamps = Stamp().Matches(name);
        if (stamps.Count == 0)
        {
            return Words(name);
        }

        // Earth Engine puts the band after the image's identifier, which for Sentinel-2 ends in its tile.
        var after = Words(name[(stamps[^1].Index + stamps[^1].Length)..]);
        return after.Any(char.IsLetter) ? after : Words(name[..stamps[0].Index]);
    }

    public static double ToDays(DateTime time) => (time - DateTime.UnixEpoch).TotalDays;

    public static string Iso(DateTime time) => time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFF'Z'", CultureInfo.InvariantCulture);

    private static DateTime? At(string text, int start) =>
        ToDate(DayOfYearSpan().Match(text, start)) ?? ToDate(Separated().Match(text, start))
        ?? ToDate(Compact().Match(text, start)) ?? ToDate(DayOfYear().Match(text, start));

    private static DateTime? ToDate(Match match)
    {
        double Part(string name, double otherwise = 0) =>
            match.Groups[name] is { Success: true } group ? double.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : otherwise;

        var (year, month, day, dayOfYear) = ((int)Part("y"), (int)Part("m", 1), (int)Part("d", 1), (int)Part("j", 1));
        if (match.Groups["name"] is { Success: true } name)
        {
            month = 1 + Array.IndexOf(MonthNames.Split('|'), name.Value.ToLowerInvariant());
        }

        if (year is < 1800 or > 2199 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month)
            || dayOfYear < 1 || dayOfYear > (DateTime.IsLeapYear(year) ? 366 : 365)
            || Part("endYear", year) - year is < 0 or > 30 || Part("endDay", 1) is < 1 or > 366)
        {
            return null;
        }

        var date = new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc).AddDays(dayOfYear - 1);
        var zone = ((Part("zh") * 60) + Part("zm")) * (match.Groups["sign"].Value == "-" ? -1 : 1);
        var isTime = Part("H") < 24 && Part("M") < 60 && Part("S") < 61;
        return isTime ? date.AddMinutes((Part("H") * 60) + Part("M") - zone).AddMilliseconds(Math.Round(Part("S") * 1000)) : date;
    }

    /// <summary>
    /// Names in which the date runs into other digits: Landsat's and EO-1's with path and row before it, ASTER's with its version, and
    /// GOES's with tenths of a second.
    /// </summary>
    [GeneratedRegex(
        """
        (?<![A-Za-z0-9])
        (?: L[COTEM][1-9] [0-9]{6} (?<y>[0-9]{4})(?<j>[0-9]{3}) (?![0-9])
          | L[1-7][12]? [0-9]{6} _ [0-9]{3} (?<y>[0-9]{4})(?<m>[0-9]{2})(?<d>[0-9]{2}) (?![0-9])
          | EO1[AH] [0-9]{6} (?<y>[0-9]{4})(?<j>[0-9]{3})
          | AST_[0-9A-Z]{2,4}_00[0-9] (?<m>[0-9]{2})(?<d>[0-9]{2})(?<y>[0-9]{4}) (?<H>[0-9]{2})(?<M>[0-9]{2})(?<S>[0-9]{2}) (?![0-9])
          | G[0-9]{2}_s (?<y>[0-9]{4})(?<j>[0-9]{3}) (?<H>[0-9]{2})(?<M>[0-9]{2})(?<S>[0-9]{2}) [0-9] (?![0-9]) )
        """,
        Options)]
    private static partial Regex SceneName();

    /// <summary>NASA's composites: A20220012022008 is days 1 to 8.</summary>
    [GeneratedRegex(@"\G(?<=(?:^|[^A-Za-z])[A-Z]) (?<y>[0-9]{4})(?<j>[0-9]{3}) (?<endYear>[0-9]{4})(?<endDay>[0-9]{3}) (?![0-9])", Options)]
    private static partial Regex DayOfYearSpan();

    [GeneratedRegex(
        """
        \G(?<y>[0-9]{4}) (?<gap>[-_./]) (?<m>[0-9]{1,2}) \k<gap> (?<d>[0-9]{1,2}) (?![0-9])
        (?: [T\ _.-] (?<H>[0-9]{1,2}) : (?<M>[0-9]{2}) (?: :(?<S>[0-9]{2}(?:\.[0-9]{1,9})?) )?
              (?: \ ?(?<sign>[-+]) (?<zh>[01][0-9]) (?::?(?<zm>[0-9]{2}))? (?![0-9]) )?
          | [T\ _.-] (?<H>[0-9]{2}) [-_.h] (?<M>[0-9]{2}) (?: [-_.m](?<S>[0-9]{2}) )? (?![0-9])
          | (?:T|[\ _.-](?![0-9]{4}[-_./][0-9]{1,2}[-_./])) (?<H>[0-9]{2}) (?<M>[0-9]{2}) (?<S>[0-9]{2})? (?![0-9a-z])
          | T (?<H>[0-9]{2}) (?![0-9]) )?
        """,
        Options)]
    private static partial Regex Separated();

    [GeneratedRegex(
        """
        \G(?<y>[0-9]{4})(?<m>[0-9]{2})(?<d>[0-9]{2})
        (?: [T\ ] (?<H>[0-9]{2}) : (?<M>[0-9]{2}) (?: :(?<S>[0-9]{2}) )?
          | (?:(?:19|20)[0-9]{6})
          | T? (?<H>[0-9]{2}) (?: (?<M>[0-9]{2}) (?<S>[0-9]{2})? )?
          | [-_.] (?<H>[0-9]{2})(?<M>[0-9]{2})(?<S>[0-9]{2})? (?![a-z]) )? (?![0-9])
        """,
        Options)]
    private static partial Regex Compact();

    [GeneratedRegex(
        @"\G(?<y>[0-9]{4})(?<j>[0-9]{3}) (?: [T._]? (?<H>[0-9]{2})(?<M>[0-9]{2})(?<S>[0-9]{2})? (?![a-z]) )? (?![0-9])", Options)]
    private static partial Regex DayOfYear();

    [GeneratedRegex(
        $$"""
        (?<![0-9]) (?: (?<d>[0-9]{1,2}) [-_.\ ]? (?<name>{{MonthNames}})[a-z]{0,6} [-_.\ ]? (?<y>[0-9]{4})
                     | (?<y>[0-9]{4}) [-_.\ ]? (?<name>{{MonthNames}})[a-z]{0,6} [-_.\ ]? (?<d>[0-9]{1,2}) ) (?![0-9])
        (?: \ (?<H>[0-9]{2}) : (?<M>[0-9]{2}) (?: :(?<S>[0-9]{2}) )? )?
        """,
        Options | RegexOptions.IgnoreCase)]
    private static partial Regex WithMonthName();

    [GeneratedRegex(@"(?<![0-9]) (?<y>(?:19|20)[0-9]{2}) (?: [-_./](?<j>[0-9]{3}) | [-_./]?(?<m>[0-9]{2}) ) (?![0-9])", Options)]
    private static partial Regex Loose();

    [GeneratedRegex(
        $$"""
        (?: (?:doy|(?<![A-Za-z])[AX])?
            (?: (?:1[89]|2[01])[0-9]{2} (?: [-_./][0-9]{1,2}[-_./][0-9]{1,2}(?![0-9]) | [0-9]{3,} )
              | [0-9]{1,2} [-_.\ ]? (?i:{{MonthNames}})[a-z]{0,6} [-_.\ ]? [0-9]{4} ) )
        (?: [T\ _.-] [0-9]{1,2} (?: :[0-9]{2} ){1,2} (?:\.[0-9]+)? Z? | T[0-9]{2,6}Z? | [_.][0-9]{4,6}(?![0-9A-Za-z]) )?
        (?: _T[0-9]{2}[A-Z]{3} )?
        """,
        Options)]
    private static partial Regex Stamp();

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex NotWord();
}

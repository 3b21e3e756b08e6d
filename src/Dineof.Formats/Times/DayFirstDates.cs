using System.Globalization;
using System.Text.RegularExpressions;

namespace Dineof.Formats.Times;

/// <summary>Dates such as 01-04-2023, whose meaning only a whole series of them can settle.</summary>
internal static partial class DayFirstDates
{
    /// <summary>The dates, if every name has one and only one order of day and month fits them all.</summary>
    public static DateTime?[]? Find(IEnumerable<string> names)
    {
        var texts = names.Select(name => Pattern().Match(name)).Select(match => string.Join('-', match.Groups.Values.Skip(1))).ToList();
        DateTime?[] Parse(string format) =>
        [
            .. texts.Select(text => DateTime.TryParseExact(text, format, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
                ? DateTime.SpecifyKind(date, DateTimeKind.Utc)
                : (DateTime?)null),
        ];

        return new[] { Parse("d-M-yyyy"), Parse("M-d-yyyy") }.Where(dates => !dates.Contains(null)).ToList() is [var only] ? only : null;
    }

    [GeneratedRegex("(?<![0-9])([0-9]{1,2})[-_.]([0-9]{1,2})[-_.]((?:19|20)[0-9]{2})(?![0-9])")]
    private static partial Regex Pattern();
}

using Cronos;

namespace Dineof.Cli.Daily;

/// <summary>
/// A schedule as cron reads it: where both the day of the month and the weekday are given, a day that matches either is due.
/// Cronos wants both to match, so such a schedule is kept as two.
/// </summary>
internal sealed class CronSchedule(IReadOnlyList<CronExpression> alternatives)
{
    /// <summary>Null where the text is no schedule.</summary>
    public static CronSchedule? TryParse(string text)
    {
        string[] texts = text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) switch
        {
            [var minute, var hour, var day, var month, var weekday] when IsGiven(day) && IsGiven(weekday) =>
                [$"{minute} {hour} {day} {month} *", $"{minute} {hour} * {month} {weekday}"],
            _ => [text],
        };
        List<CronExpression> alternatives = [];
        foreach (var each in texts)
        {
            if (!CronExpression.TryParse(each, out var expression))
            {
                return null;
            }

            alternatives.Add(expression);
        }

        return new(alternatives);
    }

    /// <summary>Null where the schedule never comes due again.</summary>
    public DateTimeOffset? NextAfter(DateTimeOffset time, TimeZoneInfo zone) =>
        alternatives.Min(expression => expression.GetNextOccurrence(time, zone));

    /// <summary>Cron looks at the first character only, so <c>*/2</c> narrows the other field's days and does not add to them.</summary>
    private static bool IsGiven(string field) => field[0] is not ('*' or '?');
}

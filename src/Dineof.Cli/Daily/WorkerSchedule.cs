using Dineof.Cli.Settings;
using TimeZoneConverter;

namespace Dineof.Cli.Daily;

/// <summary>When the worker runs. A time that daylight saving skips runs as the clocks change, and one that it repeats runs once.</summary>
internal sealed class WorkerSchedule(CronSchedule cron, TimeZoneInfo zone, TimeSpan retry)
{
    public static WorkerSchedule From(SettingValues values, DateTimeOffset now)
    {
        var text = values.Get(ServiceSettings.Schedule);
        var zone = FindZone(values.Get(ServiceSettings.TimeZone));
        return CronSchedule.TryParse(text) is { } cron && cron.NextAfter(now, zone) is not null
            ? new(cron, zone, TimeSpan.FromMinutes(values.Get(ServiceSettings.RetryMinutes)))
            : throw new InvalidInputException(
                $"--schedule '{text}' is not a cron schedule that ever comes due. For 06:30 each day, give '30 6 * * *'.");
    }

    /// <summary>Counts from the start of the last run, so that a time which passed while it was at work is not lost.</summary>
    public DateTimeOffset Next(DateTimeOffset lastStart, DateTimeOffset lastEnd, bool failed)
    {
        var scheduled = cron.NextAfter(lastStart, zone) ?? DateTimeOffset.MaxValue;
        return failed && retry > TimeSpan.Zero && lastEnd + retry < scheduled ? lastEnd + retry : scheduled;
    }

    /// <summary>.NET alone knows a name such as Europe/Brussels on Windows only through ICU, which this program does not load.</summary>
    private static TimeZoneInfo FindZone(string name) => TZConvert.TryGetTimeZoneInfo(name, out var zone)
        ? zone
        : throw new InvalidInputException(
            $"--time-zone '{name}' is not known here. Give a name such as Europe/Brussels, and on Linux install tzdata.");
}

using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Daily;

/// <summary>The settings of <c>worker</c> and <c>health</c>, which can share one settings file with <c>daily</c>.</summary>
internal static class ServiceSettings
{
    private const int MostRetryMinutes = 36_525;

    public static readonly Setting<string> Schedule =
        Define.Text("schedule", "CRON", "When to run: minute, hour, day of the month, month and weekday, as in cron.", "0 6 * * *");

    public static readonly Setting<string> TimeZone =
        Define.Text("time-zone", "ZONE", "The schedule's time zone, such as Europe/Brussels. Products' days are always in UTC.", "UTC");

    public static readonly Setting<int> RetryMinutes =
        Define.Integer("retry-minutes", "How soon a failed run is tried again; 0 waits for the schedule.", 30, 0, MostRetryMinutes);

    public static readonly Setting<int> MaxAge =
        Define.Integer("max-age", "Fails when the newest product is more than this many days behind today, less --lag.", 2);

    public static readonly Setting<int> MaxSceneAge =
        Define.Integer("max-scene-age", "Fails when the newest scene is more than this many days behind, as the feed has then stopped.", 7);

    public static readonly Setting<double?> MaxBias = Define.OptionalNumber(
        "max-bias", "Fails when the bias against the job's in-situ measurements is larger than this, either way, or is not known.");

    public static readonly Setting<double?> MaxScatter = Define.OptionalNumber("max-scatter", "The same for the scatter.");

    public static Setting Output => JobSetting.SomeOf(DailyJob.Options, "output")[0];

    /// <summary>Those of a daily job, less its dates: a service always works on today.</summary>
    public static IEnumerable<Setting> OfEachRun =>
        JobSetting.AllOf(DailyJob.Options).Where(setting => setting.Name is not ("date" or "from" or "to" or "reprocess"));

    public static IReadOnlyList<Setting> Worker => [Schedule, TimeZone, RetryMinutes];

    public static IReadOnlyList<Setting> Health => [MaxAge, MaxSceneAge, MaxBias, MaxScatter];
}

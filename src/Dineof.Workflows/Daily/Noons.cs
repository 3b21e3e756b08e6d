using Dineof.Formats.Model;
using Dineof.Formats.Times;

namespace Dineof.Workflows.Daily;

/// <summary>The times of daily products. Each stands for its day in UTC, and is stamped at noon.</summary>
internal static class Noons
{
    public static TimeAxis Axis { get; } =
        new("time", Attributes.Empty.With("units", "days since 1970-01-01 00:00:00").With("calendar", "standard"));

    public static SceneInfo Of(SceneInfo scene, DateOnly day)
    {
        var noon = day.ToDateTime(new(12, 0), DateTimeKind.Utc);
        var since1970 = DateText.ToDays(noon);
        var period = new ScenePeriod(noon.AddHours(-12), noon.AddHours(12), since1970 - 0.5, since1970 + 0.5);
        return scene with { Time = noon, Day = since1970, AxisValue = since1970, Period = period };
    }
}

using Dineof.Formats.Model;
using Dineof.Formats.Tables;
using Dineof.Formats.Times;

namespace Dineof.Formats.Eofs;

/// <summary>Where an analysed variable came from.</summary>
/// <param name="Description">Its name, units, grid and times.</param>
/// <param name="Table">Its table, if its pixels are stations.</param>
internal sealed record EofSource(SeriesDescription Description, StationTable? Table = null)
{
    public bool IsDated => Description.Scenes[0].Time is not null;

    public CfCalendar Calendar => CfCalendars.Parse(Description.Time.Attributes.Text("calendar")) ?? CfCalendar.Standard;

    /// <summary>The mean length of the calendar's year in days, over its cycle of leap years.</summary>
    public double YearLength => (Calendar.DayNumber(2400, 1, 1) - Calendar.DayNumber(2000, 1, 1)) / 400.0;

    /// <summary>The same variable at later times. Where the scenes fall on one day of the month, so do those that follow them.</summary>
    public EofSource Continued(IReadOnlyList<double> days)
    {
        var (first, last) = (Description.Scenes[0], Description.Scenes[^1]);
        var unitsPerDay = (last.AxisValue - first.AxisValue) / (last.Day - first.Day);
        var months = (int)Math.Round((days[0] - last.Day) / (YearLength / 12));
        var isMonthly = last.Time is { Day: <= 28 } end && months > 0 && Description.Scenes.All(scene => scene.Time?.Day == end.Day);
        var coming = isMonthly && last.Time is { } time
            ? days.Select((_, step) => last.Day + Between(time, time.AddMonths(months * (step + 1))))
            : days;
        var scenes = coming.Select(day =>
            new SceneInfo(last.Path, IsDated ? Calendar.ToDateTime(day) : null, day, last.AxisValue + ((day - last.Day) * unitsPerDay)));
        return this with { Description = Description with { Scenes = [.. scenes] } };
    }

    private long Between(DateTime from, DateTime to) =>
        Calendar.DayNumber(to.Year, to.Month, 1) - Calendar.DayNumber(from.Year, from.Month, 1);
}

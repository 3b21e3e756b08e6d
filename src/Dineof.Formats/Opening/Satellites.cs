using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.Opening;

/// <summary>
/// Parts the files of several satellites. Those that follow or relieve one another are one series. Those that see the same days
/// disagree where they meet, so each is opened by itself, to be calibrated.
/// </summary>
internal static class Satellites
{
    /// <summary>The share of a satellite's times at which another must have passed too. A judgement.</summary>
    private const double LeastShared = 0.25;

    /// <summary>The files of the satellite that is to be read, and the names of all that are apart, with that one first.</summary>
    public static (List<T> Files, IReadOnlyList<string> Names) Part<T>(
        List<T> files, Func<T, string?> nameOf, Func<T, FileTimes?> timesOf, SatelliteChoice? choice, string path)
    {
        if (choice is null)
        {
            return (files, []);
        }

        var named = files.Where(file => nameOf(file) is not null && timesOf(file) is { AreDates: true })
            .GroupBy(file => nameOf(file) ?? "", file => timesOf(file)?.Days ?? [])
            .Select(same => (Name: same.Key, Days: same.SelectMany(days => days).ToList()))
            .OrderByDescending(satellite => satellite.Days.Count).ThenBy(satellite => satellite.Name, StringComparer.Ordinal).ToList();
        var meet = named.Any(one => named.Any(other => one.Name != other.Name && Meet(one.Days, other.Days, choice.StepDays)));
        if (choice.Name is null && !meet)
        {
            return (files, []);
        }

        var wanted = choice.Name ?? named[0].Name;
        var own = files.FindAll(file => nameOf(file) is { } name ? name == wanted : choice.IsReference);
        return own.Count > 0
            ? (own, [.. named.Select(satellite => satellite.Name).Prepend(wanted).Distinct()])
            : throw Refusal.Of(path, $"no file is from the satellite '{wanted}'. If the job has other satellites now, delete its state.");
    }

    private static bool Meet(List<double> days, List<double> others, double stepDays)
    {
        double StepOf(double day) => stepDays > 0 ? Math.Floor(day / stepDays) : day;
        var steps = days.Select(StepOf).ToHashSet();
        return days.Intersect(others).Any() || others.Select(StepOf).Intersect(steps).Count() >= LeastShared * steps.Count;
    }
}

using Dineof.Formats.Model;
using Dineof.Formats.Times;

namespace Dineof.Formats.Opening;

/// <summary>Gives scenes the periods that their files state.</summary>
internal static class ScenePeriods
{
    /// <summary>Daily composites overlap by some hours, so a period may be somewhat longer than the step.</summary>
    private const double MostStepsCovered = 2;

    /// <summary>The longest coverage that is believed of a scene that has no neighbours to compare it with.</summary>
    private const double MostDaysCoveredAlone = 32;

    public static ScenePeriod? Of(StoredScene scene, bool inOwnUnits)
    {
        if (scene.File.Times is not { AreDates: true, Periods: { } periods } times)
        {
            return null;
        }

        var first = 2 * scene.Index;
        var (start, end) = periods.Days[first] <= periods.Days[first + 1] ? (first, first + 1) : (first + 1, first);
        return times.Calendar.ToDateTime(periods.Days[start]) is { } from && times.Calendar.ToDateTime(periods.Days[end]) is { } to
            ? new(from, to, OnAxis(start), OnAxis(end))
            : null;

        double OnAxis(int edge) =>
            !inOwnUnits ? DecodableTimes.ToSeconds(periods.Days[edge])
            : periods.Values?[edge] ?? times.ToCoordinate(periods.Days[edge]);
    }

    /// <summary>
    /// All the scenes keep their periods, or none. Coverage attributes are not believed where they span many steps, as a file that was
    /// cut from a longer series keeps those of the whole.
    /// </summary>
    public static List<(SceneInfo Info, StoredScene[] Stored)> Settle(List<(SceneInfo Info, StoredScene[] Stored)> scenes)
    {
        var longestStep = scenes.Zip(scenes.Skip(1), (earlier, later) => later.Info.Day - earlier.Info.Day).DefaultIfEmpty().Max();
        var mostDays = longestStep > 0 ? MostStepsCovered * Math.Max(1, longestStep) : MostDaysCoveredAlone;
        var areSound = scenes.TrueForAll(scene => scene.Info.Period is { } period
            && (scene.Stored[0].File.Times?.Periods?.Values is not null || (period.End - period.Start).TotalDays <= mostDays));
        return areSound ? scenes : scenes.ConvertAll(scene => (scene.Info with { Period = null }, scene.Stored));
    }
}

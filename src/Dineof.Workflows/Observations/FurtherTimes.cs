using Dineof.Common;
using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;
using Dineof.Scenes;

namespace Dineof.Workflows.Observations;

/// <summary>Puts a further variable on the main one's times.</summary>
internal static class FurtherTimes
{
    /// <summary>
    /// Each of the main scenes gets the other's nearest in time, if that is within half a step. Undated scenes pair in order.
    /// </summary>
    public static ISceneSource Match(ISceneSource other, string name, SeriesDescription main)
    {
        var own = other.Description;
        var parts = main.Scenes[0].Time is not null && own.Scenes[0].Time is not null
            ? Nearest(Days(main), Days(own))
            : InOrder(main.Scenes.Count, own.Scenes.Count, name);
        var unmatched = parts.Count(part => part.Length == 0);
        if (unmatched == parts.Length)
        {
            throw Refusal.Of(
                name,
                $"its scenes ({Period(own)}) match none of the main variable's ({Period(main)}). Give {OptionNames.With} the same period.");
        }

        Remark[] warning = unmatched == 0
            ? []
            : [$"{name} has no scene near {unmatched} of the {parts.Length} times, which are all gap for it."];
        var description = own with
        {
            Time = main.Time,
            Scenes =
                [.. main.Scenes.Zip(parts, (scene, part) => part is [var match] ? scene with { Path = own.Scenes[match].Path } : scene)],
            Warnings = [.. own.Warnings, .. warning],
        };
        return new RetimedSource(other, description, parts);
    }

    /// <summary>The step is the coarser series' median one, so that a weekly field serves each day of its week.</summary>
    public static int[][] Nearest(double[] wanted, double[] offered)
    {
        var step = Math.Max(Spacing.MedianStep(wanted) ?? 0, Spacing.MedianStep(offered) ?? 0);
        var reach = ((step > 0 ? step : 1) / 2) + 1e-6;
        var axis = new RisingAxis(offered);
        return Array.ConvertAll<double, int[]>(wanted, day => axis.NearestOfDate(day, reach) is { } nearest ? [nearest] : []);
    }

    private static int[][] InOrder(int wanted, int offered, string name) => wanted == offered
        ? [.. Enumerable.Range(0, wanted).Select(scene => new[] { scene })]
        : throw Refusal.Of(
            name,
            $"it has {Words.Count(offered, "scene")} and the main variable {wanted}, "
            + "and without dates on both they cannot be matched. "
            + "Give both the same scenes, or put dates in the file names.");

    /// <summary>From the dates, since each series' own day numbers follow its own calendar.</summary>
    private static double[] Days(SeriesDescription series) =>
        [.. series.Scenes.Select(scene => DateText.ToDays(scene.Time.GetValueOrDefault()))];

    private static string Period(SeriesDescription series) => $"{series.Scenes[0].Time:yyyy-MM-dd} to {series.Scenes[^1].Time:yyyy-MM-dd}";
}

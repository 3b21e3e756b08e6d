using Dineof.Formats.Matching;
using Dineof.Formats.Model;

namespace Dineof.Formats.InSitu;

/// <summary>Finds, for each measurement, the scene in which the satellite was over its pixel nearest in time.</summary>
internal static class PixelTimeLocator
{
    /// <summary>A pixel of a daily scene may have been seen so many hours from the scene's time, as near the date line.</summary>
    private const double MostHoursFromScene = 36;

    /// <summary>For each place, the scene and the hours between the two, or null if none is near enough.</summary>
    public static (int Scene, double Hours)?[] Find(
        IReadOnlyList<(DateTime Time, int Pixel, double Longitude)> places,
        IReadOnlyList<SceneInfo> scenes,
        PixelClock clock,
        SceneLocator bySceneTime,
        double mostHours)
    {
        var found = new (int Scene, double Hours)?[places.Count];
        int[] inOrder =
            [.. Enumerable.Range(0, places.Count).Where(place => places[place].Pixel >= 0).OrderBy(place => places[place].Time)];
        var ticks = new RisingAxis([.. inOrder.Select(place => (double)places[place].Time.Ticks)]);
        foreach (var (scene, info) in scenes.Index())
        {
            var hours = mostHours + Math.Max(MostHoursFromScene, (info.Period?.End - info.Period?.Start)?.TotalHours ?? 0);
            var reach = hours * TimeSpan.TicksPerHour;
            var own = info.Time.GetValueOrDefault().Ticks;
            foreach (var next in ticks.Within(own - reach, own + reach))
            {
                var place = places[inOrder[next]];
                var apart = clock.At(scene, place.Pixel, place.Longitude) is { } time ? Math.Abs((time - place.Time).TotalHours)
                    : bySceneTime.Find(place.Time) is var (nearest, toScene) && nearest == scene ? toScene
                    : double.PositiveInfinity;
                if (apart <= mostHours && !(found[inOrder[next]]?.Hours < apart))
                {
                    found[inOrder[next]] = (scene, apart);
                }
            }
        }

        return found;
    }
}

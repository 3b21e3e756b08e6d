using Dineof.Formats.Backgrounds;
using Dineof.Formats.Matching;
using Dineof.Formats.Tables;
using Dineof.Scenes;

namespace Dineof.Workflows.Observations;

/// <summary>Makes a background whole, as a fill needs a value for every sea pixel or station, at every time.</summary>
internal static class BackgroundMaps
{
    /// <summary>Gives the pixels that it does not reach its mean over their scene. Null if it reaches none in some scene.</summary>
    public static float[][]? Complete(float[][] maps, bool[] sea)
    {
        foreach (var map in maps)
        {
            var mean = map.Where((value, pixel) => sea[pixel] && float.IsFinite(value)).DefaultIfEmpty(float.NaN).Average();
            if (float.IsNaN(mean))
            {
                return null;
            }

            foreach (ref var value in map.AsSpan())
            {
                value = float.IsFinite(value) ? value : mean;
            }
        }

        return maps;
    }

    /// <summary>A table's values at another's stations and times.</summary>
    public static float[][] OfStations(StationTable background, StationTable main, BackgroundTimes times, Transform transform, string name)
    {
        var convert = BackgroundUnits.Conversion(background.Units, main.Units, name);
        var rows = background.On(main.Stations, background.Times).Values;
        var isUsed = main.ToSeries().SeaMask;
        float At(Bracket share, int station)
        {
            var value = convert(share.Mix((float)rows[share.Before][station], (float)rows[share.After][station]));
            return double.IsFinite(transform.Forward(value)) || !isUsed[station] ? value : throw Refusal.Of(
                name,
                $"the background lacks {transform.UsableValue()} for the station '{main.Stations[station]}' on "
                + $"{background.Times[share.Before]:yyyy-MM-dd}. Give it every station at all its times.");
        }

        return Array.ConvertAll(times.Shares, share => main.Stations.Select((_, station) => At(share, station)).ToArray());
    }
}

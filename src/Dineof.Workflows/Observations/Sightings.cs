using Dineof.Formats.Model;
using Dineof.Scenes;

namespace Dineof.Workflows.Observations;

/// <summary>Counts the scenes in which each pixel is observed, and tells the sea from that.</summary>
internal static class Sightings
{
    /// <summary>Keeps a share such as 0.07 of 100 scenes, which is a hair above 7 in binary, from asking for 8.</summary>
    private const double Rounding = 1e-9;

    public static void Add(ReadOnlySpan<float> values, Span<int> timesSeen)
    {
        for (var pixel = 0; pixel < timesSeen.Length; pixel++)
        {
            timesSeen[pixel] += float.IsFinite(values[pixel]) ? 1 : 0;
        }
    }

    /// <summary>
    /// The pixels that are seen as often as the input asks; or if it does not, those that are seen at all and are no specks, and those
    /// that ice has hidden. A <paramref name="mask"/>'s land stays land. All the scenes must have been read.
    /// </summary>
    public static bool[] Sea(InputVariable input, int[] timesSeen, bool[]? mask)
    {
        var scenes = input.Description.Scenes.Count;
        if (scenes == 1 && input is { IsFittedAnew: true, FixedSea: null, MinSeen: 0 })
        {
            return SeaOfOneScene(input, timesSeen, mask);
        }

        var fewest = Math.Max(1, (int)Math.Ceiling((input.MinSeen * scenes) - Rounding));
        var sea = Array.ConvertAll(timesSeen, times => times >= fewest);
        foreach (var pixel in input.LeavesSpecks && mask is null ? Specks.Find(timesSeen, input.Description.Grid.Columns, scenes) : [])
        {
            sea[pixel] = false;
        }

        var underIce = input.MinSeen == 0 ? (input.Source as MergedSource)?.EverUnderIce : null;
        for (var pixel = 0; pixel < sea.Length; pixel++)
        {
            sea[pixel] = (sea[pixel] || underIce?[pixel] == true) && mask?[pixel] != false;
        }

        return input.MinSeen == 0 || input.Description.Levels is not null || sea.Contains(true) ? sea : throw Refusal.Of(
            input.Name, $"no sea pixel is observed in {fewest} of the {scenes} scenes. Lower {FitSettings.MinSeen.Name}.");
    }

    /// <summary>In a single scene a cloud looks like land, and like the floor under a mask of the surface.</summary>
    private static bool[] SeaOfOneScene(InputVariable input, int[] timesSeen, bool[]? mask)
    {
        bool[] sea = [.. timesSeen.Select((_, pixel) => mask?[pixel] != false)];
        var hasGaps = sea.Where((isSea, pixel) => isSea && timesSeen[pixel] == 0).Any();
        return input.IsUnmasked || !hasGaps ? sea : throw Refusal.Of(
            input.Name,
            $"with only one scene, its gaps cannot be told from {(mask is null ? "land" : "the sea floor")}. Give {OptionNames.Mask} "
            + $"{(mask is null ? "a map" : "a map for each level")} in which 0 is land, or {OptionNames.Mask} none to fill every pixel.");
    }
}

namespace Dineof.Workflows.Inputs;

/// <summary>Counts the scenes in which each pixel is observed, and leaves out of the sea those that are seen too seldom.</summary>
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

    /// <summary>The pixels that are seen at all, and as often as the input asks. A <paramref name="mask"/>'s land stays land.</summary>
    public static bool[] Sea(InputVariable input, int[] timesSeen, bool[]? mask)
    {
        var scenes = input.Description.Scenes.Count;
        var fewest = Math.Max(1, (int)Math.Ceiling((input.MinSeen * scenes) - Rounding));
        bool[] sea = [.. timesSeen.Select((times, pixel) => times >= fewest && (mask is null || mask[pixel]))];
        return input.MinSeen == 0 || sea.Contains(true) ? sea : throw Refusal.Of(
            input.Name, $"no sea pixel is observed in {fewest} of the {scenes} scenes. Lower {JobOptionNames.MinSeen}.");
    }
}

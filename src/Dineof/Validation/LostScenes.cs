using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>Hides whole scenes, as an outage or a long overcast does. It looks at where the gaps are, never at values.</summary>
internal static class LostScenes
{
    /// <summary>A fill needs this many scenes that show something.</summary>
    private const int FewestKept = 2;

    private const int LongestUsualRun = 16, UsualNewest = 3;

    public static PixelSet Lay(SceneSeries series, IReadOnlyList<double> covers, ValidationOptions options, int seed)
    {
        int[] showing = [.. Enumerable.Range(0, series.Count).Where(scene => covers[scene] < 1)];
        var longest = options.GapLength ?? 1;
        if (showing.Length < longest + FewestKept)
        {
            throw new InvalidInputException(
                $"Only {showing.Length} scenes hold observations, which is too few to hide {longest} and keep {FewestKept}. "
                + "Give a longer series, or a shorter gap.");
        }

        var lost = options.Gaps == ValidationGaps.Newest
            ? [.. showing.TakeLast(options.GapLength ?? Math.Min(UsualNewest, showing.Length / 3))]
            : Runs(showing, options, new Random(seed));
        return new(Enumerable.Range(0, series.Count).Select(scene => lost.Contains(scene) ? series.ClearPixels(scene) : []));
    }

    /// <summary>Runs at random places, each with a kept scene on either side. The longest are placed first, while there is room.</summary>
    private static HashSet<int> Runs(int[] showing, ValidationOptions options, Random random)
    {
        var wanted = Math.Min(options.Scenes ?? Math.Max(3, (int)Math.Round(0.15 * showing.Length)), showing.Length / 2);
        var isLost = new bool[showing.Length];
        foreach (var length in Lengths(wanted, options.GapLength).OrderDescending())
        {
            int[] starts =
                [.. Enumerable.Range(1, showing.Length - length - 1).Where(start => !isLost.AsSpan(start - 1, length + 2).Contains(true))];
            if (starts.Length > 0)
            {
                isLost.AsSpan(starts[random.Next(starts.Length)], length).Fill(true);
            }
        }

        return [.. showing.Where((_, place) => isLost[place])];
    }

    /// <summary>Runs of the given length, at least one; else of 1, 2, 4, ... scenes, and from 1 again, up to the number.</summary>
    private static List<int> Lengths(int wanted, int? given)
    {
        if (given is { } only)
        {
            return [.. Enumerable.Repeat(only, Math.Max(1, wanted / only))];
        }

        List<int> lengths = [];
        for (var length = 1; wanted > 0; length = 2 * length <= Math.Min(wanted, LongestUsualRun) ? 2 * length : 1)
        {
            lengths.Add(length);
            wanted -= length;
        }

        return lengths;
    }
}

namespace Dineof.Scenes;

/// <summary>Some pixels of some scenes, as rising row-major pixel numbers for each scene.</summary>
internal sealed class PixelSet
{
    private readonly int[][] _pixels;

    public PixelSet(IEnumerable<int[]> pixelsByScene)
    {
        _pixels = [.. pixelsByScene];
        Scenes = [.. Enumerable.Range(0, _pixels.Length).Where(scene => _pixels[scene].Length > 0)];
        Count = _pixels.Sum(pixels => (long)pixels.Length);
    }

    /// <summary>The length of the series that the set belongs to.</summary>
    public int SceneCount => _pixels.Length;

    /// <summary>The scenes that hold at least one of the pixels.</summary>
    public IReadOnlyList<int> Scenes { get; }

    public long Count { get; }

    public int[] this[int scene] => _pixels[scene];

    /// <summary>Of the rising pixels of a tall map, those in one level's map, counted from its own first.</summary>
    public static int[] OfLevel(int[] pixels, int level, int mapPixels)
    {
        int Before(int pixel) => Array.BinarySearch(pixels, pixel) is var found && found >= 0 ? found : ~found;
        return Array.ConvertAll(pixels[Before(level * mapPixels)..Before((level + 1) * mapPixels)], pixel => pixel - (level * mapPixels));
    }

    /// <summary>The levels' sets as one, on their <see cref="SceneSeries.Stack"/>.</summary>
    public static PixelSet Stack(IReadOnlyList<PixelSet> levels, int mapPixels) => new(Enumerable.Range(0, levels[0].SceneCount)
        .Select(scene => levels.SelectMany((set, level) => set[scene].Select(pixel => (level * mapPixels) + pixel)).ToArray()));

    /// <summary>The pixels that are in any of some sets of one series.</summary>
    public static PixelSet Union(IReadOnlyList<PixelSet> sets) =>
        new(Enumerable.Range(0, sets[0].SceneCount).Select(scene => sets.SelectMany(set => set[scene]).Distinct().Order().ToArray()));

    /// <inheritdoc cref="OfLevel(int[], int, int)"/>
    public PixelSet OfLevel(int level, int mapPixels) => new(_pixels.Select(pixels => OfLevel(pixels, level, mapPixels)));
}

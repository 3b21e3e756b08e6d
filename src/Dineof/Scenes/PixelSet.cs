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
}

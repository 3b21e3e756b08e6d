namespace Dineof.Scenes;

/// <summary>
/// One variable on one grid through time. Each scene is a row-major array in which NaN or an infinity marks a gap.
/// The arrays are not copied and never changed. Once a fill or an analysis has returned, its result no longer depends on them.
/// </summary>
public sealed class SceneSeries
{
    /// <summary>Wraps the scenes.</summary>
    /// <param name="rows">The grid's height.</param>
    /// <param name="columns">The grid's width.</param>
    /// <param name="scenes">The scenes, oldest first, each of <paramref name="rows"/> times <paramref name="columns"/> values.</param>
    /// <param name="days">Each scene's time in days from any origin, strictly rising. By default scenes are one day apart.</param>
    /// <param name="sea">The pixels to work on. By default, those observed at least once.</param>
    public SceneSeries(int rows, int columns, IReadOnlyList<float[]> scenes, IReadOnlyList<double>? days = null, bool[]? sea = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rows);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(columns);
        ArgumentNullException.ThrowIfNull(scenes);
        var pixels = checked(rows * columns);
        if (scenes.Any(scene => scene.Length != pixels) || (sea is not null && sea.Length != pixels))
        {
            throw new ArgumentException($"Each scene, and the sea mask, must hold {rows} by {columns} values.", nameof(scenes));
        }

        Days = days is null ? [.. Enumerable.Range(0, scenes.Count).Select(scene => (double)scene)] : [.. days];
        if (Days.Count != scenes.Count || !Days.All(double.IsFinite) || Days.Zip(Days.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            throw new ArgumentException("There must be one time for each scene, in strictly rising order.", nameof(days));
        }

        Rows = rows;
        Columns = columns;
        Scenes = [.. scenes];
        SeaMask = sea ?? EverObserved(Scenes, pixels);
        SeaPixels = SeaMask.AsSpan().Count(true);
    }

    private SceneSeries(SceneSeries other, bool[] sea)
    {
        Rows = other.Rows;
        Columns = other.Columns;
        Days = other.Days;
        Scenes = other.Scenes;
        WrapsAround = other.WrapsAround;
        Levels = other.Levels;
        SeaMask = sea;
        SeaPixels = sea.AsSpan().Count(true);
    }

    /// <summary>The grid's height.</summary>
    public int Rows { get; }

    /// <summary>The grid's width.</summary>
    public int Columns { get; }

    /// <summary>The number of scenes.</summary>
    public int Count => Scenes.Length;

    /// <summary>Each scene's time, in days.</summary>
    public IReadOnlyList<double> Days { get; }

    /// <summary>True at the pixels to work on. Values elsewhere are ignored.</summary>
    public ReadOnlySpan<bool> Sea => SeaMask;

    /// <summary>The number of sea pixels.</summary>
    public int SeaPixels { get; }

    /// <summary>True where the grid goes round the globe, so that its last column lies next to its first.</summary>
    public bool WrapsAround
    {
        get;

        // With fewer than three columns, the first and the last are neighbours already.
        init => field = value && Columns > 2;
    }

    /// <summary>Above 1 where a scene is the maps of so many levels, one under the other.</summary>
    internal int Levels { get; private init; } = 1;

    /// <summary>The pixels of one level's map.</summary>
    internal int MapPixels => SeaMask.Length / Levels;

    internal float[][] Scenes { get; }

    internal bool[] SeaMask { get; }

    /// <summary>One scene's values, row by row.</summary>
    public ReadOnlySpan<float> this[int scene] => Scenes[scene];

    /// <summary>The share of sea pixels observed in a scene, 0 to 1.</summary>
    public double ClearFraction(int scene)
    {
        var values = Scenes[scene];
        var clear = 0;
        for (var pixel = 0; pixel < values.Length; pixel++)
        {
            clear += SeaMask[pixel] & float.IsFinite(values[pixel]) ? 1 : 0;
        }

        return SeaPixels == 0 ? 0 : (double)clear / SeaPixels;
    }

    /// <summary>Levels on one grid as one tall series, for what treats every pixel alike. Several are copied.</summary>
    internal static SceneSeries Stack(IReadOnlyList<SceneSeries> levels)
    {
        T[] Join<T>(Func<SceneSeries, T[]> map)
        {
            var joined = new T[checked(levels.Count * levels[0].SeaMask.Length)];
            foreach (var (index, level) in levels.Index())
            {
                map(level).CopyTo(joined, index * level.SeaMask.Length);
            }

            return joined;
        }

        var first = levels[0];
        return levels.Count == 1 ? first : new(
            levels.Count * first.Rows, first.Columns, [.. first.Scenes.Select((_, scene) => Join(level => level.Scenes[scene]))],
            first.Days, Join(level => level.SeaMask))
        {
            WrapsAround = first.WrapsAround,
            Levels = levels.Count,
        };
    }

    /// <summary>The same series with gaps at the given pixels. Untouched scenes share their arrays.</summary>
    internal SceneSeries Without(PixelSet hidden)
    {
        var scenes = (float[][])Scenes.Clone();
        foreach (var scene in hidden.Scenes)
        {
            scenes[scene] = (float[])scenes[scene].Clone();
            foreach (var pixel in hidden[scene])
            {
                scenes[scene][pixel] = float.NaN;
            }
        }

        return With(scenes, SeaMask);
    }

    /// <summary>The same scenes with another sea. What empties the one series empties the other.</summary>
    internal SceneSeries WithSea(bool[] sea) => new(this, sea);

    /// <summary>Other values on the same grid and times.</summary>
    internal SceneSeries With(IReadOnlyList<float[]> scenes, bool[] sea) =>
        new(Rows, Columns, scenes, Days, sea) { WrapsAround = WrapsAround, Levels = Levels };

    private static bool[] EverObserved(float[][] scenes, int pixels)
    {
        var seen = new bool[pixels];
        foreach (var scene in scenes)
        {
            for (var pixel = 0; pixel < pixels; pixel++)
            {
                seen[pixel] |= float.IsFinite(scene[pixel]);
            }
        }

        return seen;
    }
}

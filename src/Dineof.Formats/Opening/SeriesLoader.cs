using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Formats.Opening;

/// <summary>Brings an opened input, and the masks and maps that go with it, into memory.</summary>
internal static class SeriesLoader
{
    /// <summary>Each further thread opens the files again and has its own buffers, which only pays for this many values.</summary>
    private const int ValuesPerThread = 1 << 20, MostThreads = 8;

    public static SceneSeries Load(
        ISceneSource source, PixelWindow? window = null, Range? scenes = null, IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        LoadWeighed(source, transform: null, window, scenes, progress, cancellation).Series;

    /// <summary>Also reads the errors and shifts that the source has, in the units of a transform, unless that is null.</summary>
    public static WeighedSeries LoadWeighed(
        ISceneSource source, Transform? transform, PixelWindow? window = null, Range? scenes = null, IProgress<double>? progress = null,
        CancellationToken cancellation = default) => LoadLevels([(source, transform)], window, scenes, progress, cancellation)[0];

    /// <summary>As <see cref="LoadWeighed"/>, for levels of one variable. Each block of their files is decoded once for them all.</summary>
    public static WeighedSeries[] LoadLevels(
        IReadOnlyList<(ISceneSource Source, Transform? Transform)> levels, PixelWindow? window, Range? scenes, IProgress<double>? progress,
        CancellationToken cancellation)
    {
        var source = levels[0].Source;
        var description = source.Description;
        var area = window ?? PixelWindow.Whole(description.Grid);
        var (first, count) = (scenes ?? Range.All).GetOffsetAndLength(description.Scenes.Count);
        var pixels = Bands.Pixels(area);
        bool[]?[] seas = [.. levels.Select(level => level.Source.ReadSea(area))];
        var layers = levels[0].Transform is not null && description.Layers.HasFlag(PixelLayers.Errors) ? description.Layers : 0;
        float[][]? Room(PixelLayers layer) => layers.HasFlag(layer) ? new float[count][] : null;
        var maps = levels
            .Select(_ => (Values: new float[count][], Errors: Room(PixelLayers.Errors), Shifts: Room(PixelLayers.Shifts))).ToArray();
        var threads = (int)Math.Clamp(
            (long)pixels * count * levels.Count / ValuesPerThread, 1, Math.Clamp(Math.Min(source.Parallelism, count), 1, MostThreads));
        long rowsDone = 0;

        void ReadShare(int share)
        {
            using var fork = share == 0 ? null : source.Fork();
            ISceneSource[] readers = [.. levels.Select(level => fork?.Levels[level.Source.Description.Level] ?? level.Source)];
            var noShifts = new float[maps[0] is { Errors: not null, Shifts: null } ? pixels : 0];
            var (from, to) = ((int)((long)count * share / threads), (int)((long)count * (share + 1) / threads));
            foreach (var (scene, part) in readers[0].Parts(area, first + from, to - from))
            {
                float[]? MapOf(float[][]? own) => own is null ? null : own[scene - first] ??= GC.AllocateUninitializedArray<float>(pixels);
                foreach (var (level, (values, errors, shifts)) in maps.Index())
                {
                    cancellation.ThrowIfCancellationRequested();
                    var target = new WeighedScene(MapOf(values))
                    {
                        Errors = MapOf(errors),
                        Shifts = MapOf(shifts) ?? noShifts,
                        Transform = levels[level].Transform.GetValueOrDefault(),
                    };
                    readers[level].ReadWeighed(
                        scene, part, target.Slice((part.FirstRow - area.FirstRow) * area.Columns, Bands.Pixels(part)));
                }

                lock (maps)
                {
                    progress?.Report((rowsDone += part.Rows) / ((double)area.Rows * count));
                }
            }
        }

        using var workers = new Workers(threads, cancellation);
        workers.For(threads, (share, _) => ReadShare(share));
        double[] days = [.. description.Scenes.Skip(first).Take(count).Select(scene => scene.Day)];
        var wrapsAround = area.Columns == description.Grid.Columns && description.Grid.WrapsAround;
        return [.. maps.Zip(seas, (level, sea) =>
        {
            var series = new SceneSeries(area.Rows, area.Columns, level.Values, days, sea) { WrapsAround = wrapsAround };
            var statesAny = level.Errors?.Any(map => Array.Exists(map, float.IsFinite)) == true;
            return statesAny ? new WeighedSeries(series, level.Errors, level.Shifts) : new(series, Errors: null, Shifts: null);
        })];
    }

    /// <summary>Reads a mask with a map for each scene, in which anything but 0 or a missing value marks a pixel.</summary>
    /// <returns>The pixels of each of the series' levels.</returns>
    public static PixelSet[] LoadPixelSets(string spec, SeriesDescription description, PixelWindow? window = null)
    {
        var area = window ?? PixelWindow.Whole(description.Grid);
        using var mask = new Overlay(spec, description, "mask of withheld pixels");
        var values = new float[Bands.Pixels(area)];
        int[] Marked(int scene, int level)
        {
            var marked = new List<int>();
            mask.Read(scene, area, values, level);
            for (var pixel = 0; pixel < values.Length; pixel++)
            {
                if (Math.Abs(values[pixel]) > 0)
                {
                    marked.Add(pixel);
                }
            }

            return [.. marked];
        }

        int[] own = [.. Enumerable.Range(0, mask.HasLevels ? description.LevelCount : 1)];
        var byScene = Array.ConvertAll(
            MatchScenes(spec, description.Scenes, mask.Scenes),
            scene => Array.ConvertAll(own, level => scene < 0 ? [] : Marked(scene, level)));
        var sets = Array.ConvertAll(own, level => new PixelSet(byScene.Select(scene => scene[level])));
        return mask.HasLevels ? sets : [.. Enumerable.Repeat(sets[0], description.LevelCount)];
    }

    /// <summary>Reads one map on the series' grid, with NaN where it is missing. One with levels gives each in turn.</summary>
    public static float[] LoadMap(string spec, SeriesDescription description) => LoadMap(spec, description, out _);

    /// <inheritdoc cref="LoadMap(string, SeriesDescription)"/>
    public static float[] LoadMap(string spec, SeriesDescription description, out Attributes attributes)
    {
        using var map = new Overlay(spec, description, "map");
        attributes = map.Attributes;
        if (map.Scenes.Count > 1)
        {
            throw Refusal.Of(spec, $"it holds {map.Scenes.Count} scenes, where one map is needed. Name a two-dimensional variable.");
        }

        var area = PixelWindow.Whole(description.Grid);
        var pixels = Bands.Pixels(area);
        var values = new float[checked(pixels * (map.HasLevels ? description.LevelCount : 1))];
        for (var level = 0; level * pixels < values.Length; level++)
        {
            map.Read(0, area, values.AsSpan(level * pixels, pixels), level);
        }

        return values;
    }

    /// <summary>For each scene, its map in the mask, or -1: by time where both are dated, else by position.</summary>
    private static int[] MatchScenes(string spec, IReadOnlyList<SceneInfo> scenes, IReadOnlyList<SceneInfo> maps)
    {
        var byTime = maps.Index().Where(map => map.Item.Time is not null).ToLookup(map => map.Item.Time, map => map.Index);
        int[] timed = [.. scenes.Select(scene => byTime[scene.Time].FirstOrDefault(-1))];
        var matches = timed.Count(map => map >= 0);
        if (matches > 0 && (matches == Math.Min(scenes.Count, maps.Count) || scenes.Count != maps.Count))
        {
            return timed;
        }

        if (byTime.Count == 0 && scenes.All(scene => scene.Path == scenes[0].Path && scene.ScenesInFile == maps.Count))
        {
            // An undated mask beside a cube follows the cube's stored order, however that was sorted or cut.
            var byIndex = maps.Index().ToLookup(map => maps[0].ScenesInFile > 1 ? map.Item.Index : map.Index, map => map.Index);
            return [.. scenes.Select(scene => byIndex[scene.Index].FirstOrDefault(-1))];
        }

        return scenes.Count == maps.Count && matches == 0
            ? [.. Enumerable.Range(0, scenes.Count)]
            : throw Refusal.Of(
                spec,
                $"the mask's {maps.Count} scenes match the data's {scenes.Count} neither in time nor in number. Give a map for each.");
    }
}

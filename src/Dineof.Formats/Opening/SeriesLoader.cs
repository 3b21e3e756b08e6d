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
        CancellationToken cancellation = default)
    {
        var description = source.Description;
        var area = window ?? PixelWindow.Whole(description.Grid);
        var (first, count) = (scenes ?? Range.All).GetOffsetAndLength(description.Scenes.Count);
        var pixels = Bands.Pixels(area);
        var sea = source.ReadSea(area);
        var values = new float[count][];
        var errors = transform is not null && description.Layers.HasFlag(PixelLayers.Errors) ? new float[count][] : null;
        var shifts = errors is not null && description.Layers.HasFlag(PixelLayers.Shifts) ? new float[count][] : null;
        var threads = (int)Math.Clamp(
            (long)pixels * count / ValuesPerThread, 1, Math.Clamp(Math.Min(source.Parallelism, count), 1, MostThreads));
        long rowsDone = 0;

        void ReadShare(int share)
        {
            using var fork = share == 0 ? null : source.Fork();
            var reader = fork ?? source;
            var noShifts = new float[errors is not null && shifts is null ? pixels : 0];
            var (from, to) = ((int)((long)count * share / threads), (int)((long)count * (share + 1) / threads));
            foreach (var (scene, part) in reader.Parts(area, first + from, to - from))
            {
                cancellation.ThrowIfCancellationRequested();
                float[]? MapOf(float[][]? maps) =>
                    maps is null ? null : maps[scene - first] ??= GC.AllocateUninitializedArray<float>(pixels);
                var target = new WeighedScene(MapOf(values))
                {
                    Errors = MapOf(errors),
                    Shifts = MapOf(shifts) ?? noShifts,
                    Transform = transform.GetValueOrDefault(),
                };
                reader.ReadWeighed(scene, part, target.Slice((part.FirstRow - area.FirstRow) * area.Columns, Bands.Pixels(part)));
                lock (values)
                {
                    progress?.Report((rowsDone += part.Rows) / ((double)area.Rows * count));
                }
            }
        }

        using var workers = new Workers(threads, cancellation);
        workers.For(threads, (share, _) => ReadShare(share));
        double[] days = [.. description.Scenes.Skip(first).Take(count).Select(scene => scene.Day)];
        var series = new SceneSeries(area.Rows, area.Columns, values, days, sea)
        {
            WrapsAround = area.Columns == description.Grid.Columns && description.Grid.WrapsAround,
        };
        var statesAny = errors?.Any(map => Array.Exists(map, float.IsFinite)) == true;
        return statesAny ? new(series, errors, shifts) : new(series, Errors: null, Shifts: null);
    }

    /// <summary>Reads a mask with a map for each scene, in which anything but 0 or a missing value marks a pixel.</summary>
    public static PixelSet LoadPixelSet(string spec, SeriesDescription description, PixelWindow? window = null)
    {
        var area = window ?? PixelWindow.Whole(description.Grid);
        using var mask = new Overlay(spec, description, "mask of withheld pixels");
        var values = new float[Bands.Pixels(area)];
        return new(MatchScenes(spec, description.Scenes, mask.Scenes).Select(scene =>
        {
            var marked = new List<int>();
            if (scene >= 0)
            {
                mask.Read(scene, area, values);
                for (var pixel = 0; pixel < values.Length; pixel++)
                {
                    if (Math.Abs(values[pixel]) > 0)
                    {
                        marked.Add(pixel);
                    }
                }
            }

            return marked.ToArray();
        }));
    }

    /// <summary>Reads one map on the series' grid, with NaN where it is missing.</summary>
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
        var values = new float[Bands.Pixels(area)];
        map.Read(0, area, values);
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

using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Values;
using Dineof.Scenes;

namespace Dineof.Formats.Opening;

/// <summary>Reads stored scenes onto the series' grid. It keeps only the last few files open, however many there are.</summary>
/// <param name="placements">For each kind of file, where the series' pixels lie in it.</param>
/// <param name="options">The options with which the files were surveyed.</param>
internal sealed class SceneReader(IReadOnlyDictionary<FileKind, PixelMap> placements, ReadOptions options) : IDisposable
{
    /// <summary>More than one, so that cubes which overlap in time are not opened again for each scene.</summary>
    private const int MostOpen = 4;

    private readonly List<(SeriesFile File, ScreenedFile Reader)> _open = [];

    private int _level;

    /// <inheritdoc cref="ISceneFile.MoveTo"/>
    public SceneReader At(int level)
    {
        _level = level;
        return this;
    }

    /// <summary>Reads one scene, or the mean of those that share a time.</summary>
    public void Read(StoredScene[] scenes, PixelWindow window, WeighedScene into, ValueRules rules, Losses? losses = null) =>
        SceneMean.Read(scenes, (scene, own) => Read(scene, window, own, rules, losses), into);

    /// <inheritdoc cref="SeriesSample.PatchReader"/>
    public SamplePatch ReadPatch(StoredScene scene, Func<PixelWindow, PixelWindow> choose)
    {
        var map = placements[scene.File.Kind];
        var ((top, rows), (left, columns)) = (FirstRun(map.Rows), FirstRun(map.Columns));
        var reader = Open(scene.File);
        return rows > 0 && columns > 0
            ? reader.ReadPatch(scene.Index, choose(new(top, left, rows, columns)))
            : new([], ValidRange.Of(scene.File.Unpacking));
    }

    /// <summary>NaN where the file has no such layer.</summary>
    public void ReadLayer(PixelLayers layer, StoredScene scene, PixelWindow window, Span<float> into) =>
        placements[scene.File.Kind].Read(window, into, (part, values) =>
        {
            if (!Open(scene.File).File.ReadLayer(layer, scene.Index, part, values))
            {
                values.Fill(float.NaN);
            }
        });

    public bool[] ReadSea(SeriesFile file, PixelWindow window) =>
        Bands.Test(window, (part, into) => placements[file.Kind].Read(part, into, Open(file).File.ReadSea), value => value != 0);

    public void Dispose()
    {
        _open.ForEach(open => open.Reader.Dispose());
        _open.Clear();
    }

    /// <summary>The first stretch of a file's rows or columns that the series uses. One across the date line has two.</summary>
    private static (int First, int Count) FirstRun(int[] places)
    {
        int[] used = [.. places.Where(place => place != PixelMap.Outside).Order()];
        return (used.FirstOrDefault(), used.TakeWhile((place, index) => place == used[0] + index).Count());
    }

    private void Read(StoredScene scene, PixelWindow window, WeighedScene into, ValueRules rules, Losses? losses)
    {
        var reader = Open(scene.File);
        placements[scene.File.Kind].Read(window, into.Values, (part, values) => reader.Read(scene.Index, part, values, rules, losses));
        if (into.WantsErrors)
        {
            ReadLayer(PixelLayers.Errors, scene, window, into.Errors);
            StatedErrors.Convert(into, scene.File.Layers, rules.Usual);
            into.Shifts.Clear();
        }
    }

    private ScreenedFile Open(SeriesFile file)
    {
        if (_open.Find(open => ReferenceEquals(open.File, file)).Reader is { } known)
        {
            return known.At(_level);
        }

        static bool IsOneMap(SeriesFile file) => file is { Scenes: 1, Kind.Header.Levels: null };

        // A file of one map will not be wanted again, and its cached chunks can go with it.
        foreach (var open in _open.Where((open, i) => IsOneMap(open.File) || i <= _open.Count - MostOpen).ToList())
        {
            open.Reader.Dispose();
            _open.Remove(open);
        }

        var grid = file.Kind.Header.Grid;
        var reader =
            new ScreenedFile(file.Spec, (file.Scenes, grid.Rows, grid.Columns), file.Siblings, options) { Borrowed = file.Borrowed };
        _open.Add((file, reader));
        return reader.At(_level);
    }
}

using System.Buffers;
using Dineof.Formats.Catalogue;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Opening;

/// <summary>Reads stored scenes onto the series' grid. It keeps only the last few files open, however many there are.</summary>
/// <param name="placements">For each kind of file, where the series' pixels lie in it.</param>
/// <param name="options">The options with which the files were surveyed.</param>
internal sealed class SceneReader(IReadOnlyDictionary<FileKind, PixelMap> placements, ReadOptions options) : IDisposable
{
    /// <summary>More than one, so that cubes which overlap in time are not opened again for each scene.</summary>
    private const int MostOpen = 4;

    private readonly List<(SeriesFile File, ISceneFile Reader)> _open = [];
    private readonly List<ISceneFile> _siblings = [];
    private SeriesFile? _siblingsOf;

    /// <summary>Reads one scene, or the mean of those that share a time.</summary>
    public void Read(StoredScene[] scenes, PixelWindow window, Span<float> into, bool screened, Losses? losses = null) =>
        SceneMean.Read(scenes, (scene, values) => Read(scene, window, values, screened, losses), into);

    /// <summary>NaN where the file has no such layer.</summary>
    public void ReadLayer(PixelLayers layer, StoredScene scene, PixelWindow window, Span<float> into) =>
        placements[scene.File.Kind].Read(window, into, (part, values) =>
        {
            if (!Open(scene.File).ReadLayer(layer, scene.Index, part, values))
            {
                values.Fill(float.NaN);
            }
        });

    public bool[] ReadSea(SeriesFile file, PixelWindow window) =>
        Bands.Test(window, (part, into) => placements[file.Kind].Read(part, into, Open(file).ReadSea), value => value != 0);

    public void Dispose()
    {
        _open.ForEach(open => open.Reader.Dispose());
        _open.Clear();
        CloseSiblings();
    }

    private static void RequireUnchanged(ISceneFile reader, SeriesFile file, string path)
    {
        var grid = file.Kind.Header.Grid;
        if (reader.Shape != (file.Scenes, grid.Rows, grid.Columns))
        {
            throw Refusal.Of(path, "it changed while it was being read. Run again once it is complete.");
        }
    }

    private void Read(StoredScene scene, PixelWindow window, Span<float> into, bool screened, Losses? losses)
    {
        var reader = Open(scene.File);
        placements[scene.File.Kind].Read(window, into, (part, values) =>
        {
            reader.Read(scene.Index, part, values);
            ValidRange.Apply(reader.UnpackingOf(scene.Index), values, losses);
            if (screened)
            {
                reader.Screen(scene.Index, part, values, losses);
                ScreenBySiblings(scene, part, values, losses);
            }
        });
    }

    private void ScreenBySiblings(StoredScene scene, PixelWindow window, Span<float> values, Losses? losses)
    {
        if (!ReferenceEquals(_siblingsOf, scene.File))
        {
            CloseSiblings();
            foreach (var sibling in scene.File.Siblings)
            {
                _siblings.Add(SceneFiles.Open(sibling.Spec, SiblingLayers.Reading).File);
            }

            _siblingsOf = scene.File;
        }

        foreach (var (sibling, reader) in scene.File.Siblings.Zip(_siblings))
        {
            RequireUnchanged(reader, scene.File, sibling.Spec.Path);
            var flags = ArrayPool<float>.Shared.Rent(values.Length);
            reader.Read(scene.Index, window, flags.AsSpan(0, values.Length));
            var lost = sibling.Rule.Apply<float>(values, flags);
            losses?.Add(sibling.Rule.Cause, lost);
            ArrayPool<float>.Shared.Return(flags);
        }
    }

    private void CloseSiblings()
    {
        _siblings.ForEach(sibling => sibling.Dispose());
        _siblings.Clear();
        _siblingsOf = null;
    }

    private ISceneFile Open(SeriesFile file)
    {
        if (_open.Find(open => ReferenceEquals(open.File, file)).Reader is { } known)
        {
            return known;
        }

        // A file of one scene will not be wanted again, and its cached chunks can go with it.
        foreach (var open in _open.Where((open, i) => open.File.Scenes == 1 || i <= _open.Count - MostOpen).ToList())
        {
            open.Reader.Dispose();
            _open.Remove(open);
        }

        var (reader, _) = SceneFiles.Open(file.Spec, options);
        _open.Add((file, reader));
        RequireUnchanged(reader, file, file.Path);
        return reader;
    }
}

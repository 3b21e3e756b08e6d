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

    /// <summary>Reads one scene, or the mean of those that share a time.</summary>
    public void Read(StoredScene[] scenes, PixelWindow window, Span<float> into, bool screened) =>
        SceneMean.Read(scenes, (scene, values) => Read(scene, window, values, screened), into);

    public bool[] ReadSea(SeriesFile file, PixelWindow window) =>
        Bands.Test(window, (part, into) => placements[file.Kind].Read(part, into, Open(file).ReadSea), value => value != 0);

    public void Dispose()
    {
        _open.ForEach(open => open.Reader.Dispose());
        _open.Clear();
    }

    private void Read(StoredScene scene, PixelWindow window, Span<float> into, bool screened)
    {
        var reader = Open(scene.File);
        placements[scene.File.Kind].Read(window, into, (part, values) =>
        {
            reader.Read(scene.Index, part, values);
            if (screened)
            {
                reader.Screen(scene.Index, part, values);
            }
        });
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
        var grid = file.Kind.Header.Grid;
        return reader.Shape == (file.Scenes, grid.Rows, grid.Columns)
            ? reader
            : throw Refusal.Of(file.Path, "it changed while it was being read. Run again once it is complete.");
    }
}

using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Opening;

/// <summary>A series of scenes in files.</summary>
/// <param name="description">What the files' headers say.</param>
/// <param name="scenes">Where each scene is stored.</param>
/// <param name="placements">For each kind of file, where the series' pixels lie in it.</param>
/// <param name="options">What to read.</param>
internal sealed class FileSeries(
    SeriesDescription description, StoredScene[][] scenes, IReadOnlyDictionary<FileKind, PixelMap> placements,
    ReadOptions options) : ISceneSource
{
    private readonly SceneReader _reader = new(placements, options);
    private Overlay? _givenMask;
    private SeriesFile? _ownMask;

    public SeriesDescription Description { get; private set; } = description;

    /// <summary>True where a product's rules make <see cref="Read"/> differ from <see cref="ReadUnscreened"/>.</summary>
    public bool IsScreened { get; } = scenes.Any(stored => stored.Any(scene => scene.File.IsScreened));

    /// <summary>Threads would each decode the same data where scenes share blocks or a gzip stream.</summary>
    public int Parallelism => scenes.Any(stored => stored[0].File is { Blocks.Scenes: > 1 } or { IsGzipped: true, Scenes: > 1 })
        ? 1
        : options.Threads > 0 ? options.Threads : Environment.ProcessorCount;

    /// <summary>Opens the mask that was asked for, or else checks the files' own.</summary>
    public void ChooseMask()
    {
        Remark decoding;
        List<Remark> warnings = [];
        if (options.Mask is { } spec)
        {
            _givenMask = new(spec, Description, "mask");
            decoding = _givenMask.DescribeLand();
            warnings.AddRange(_givenMask.Warnings);
        }
        else
        {
            _ownMask = OwnMaskCheck.Choose(_reader, scenes, Description.Grid, warnings);
            decoding = _ownMask is null
                ? "A pixel that is never observed is land."
                : $"Land comes from the files' own variable '{_ownMask.Mask?.Name}'.";
        }

        Description =
            Description with { Decoding = [.. Description.Decoding, decoding], Warnings = [.. Description.Warnings, .. warnings] };
    }

    public void Read(int scene, PixelWindow window, Span<float> into)
    {
        try
        {
            ReadInBands(scene, window, into, screened: true);
        }
        catch (InvalidInputException refusal) when (options.OnSkipped is { } report)
        {
            into.Fill(float.NaN);
            lock (scenes)
            {
                report(refusal.About(scenes[scene][0].File.Path));
            }
        }
    }

    /// <summary>Reads the decoded values, before any quality rule.</summary>
    public void ReadUnscreened(int scene, PixelWindow window, Span<float> into) => ReadInBands(scene, window, into, screened: false);

    public bool[]? ReadSea(PixelWindow window) =>
        _givenMask?.ReadSea(window) ?? (_ownMask is null ? null : _reader.ReadSea(_ownMask, window));

    public IEnumerable<(int Scene, PixelWindow Part)> Parts(PixelWindow window, int firstScene, int count)
    {
        for (int first = firstScene, end; first < firstScene + count; first = end)
        {
            // Where blocks span scenes, each band is read through all the scenes of the file, so that no block is decoded twice.
            var file = scenes[first][0].File;
            end = first + 1;
            while (file.Blocks.Scenes > 1 && end < firstScene + count && ReferenceEquals(scenes[end][0].File, file))
            {
                end++;
            }

            // A scene that may be skipped is read in one part, as half of a damaged one must not be kept.
            foreach (var band in options.OnSkipped is null ? Split(window, file) : [window])
            {
                for (var scene = first; scene < end; scene++)
                {
                    yield return (scene, band);
                }
            }
        }
    }

    public ISceneSource Fork() => new FileSeries(Description, scenes, placements, options);

    public void Dispose()
    {
        _givenMask?.Dispose();
        _reader.Dispose();
    }

    private void ReadInBands(int scene, PixelWindow window, Span<float> into, bool screened)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(into.Length, Bands.Pixels(window), nameof(into));
        foreach (var band in (long)window.Rows * window.Columns <= Bands.Values ? [window] : Split(window, scenes[scene][0].File))
        {
            _reader.Read(scenes[scene], band, Bands.Slice(into, window, band), screened);
        }
    }

    /// <summary>Bands that end where the file's blocks do.</summary>
    private IEnumerable<PixelWindow> Split(PixelWindow window, SeriesFile file)
    {
        var (depth, blockRows) = file.Blocks;
        var width = depth > 1 ? file.Kind.Header.Grid.Columns : window.Columns;
        var rows = (int)Math.Max(1, Bands.Values / ((long)width * depth));
        rows = rows >= blockRows ? rows / blockRows * blockRows : depth > 1 ? blockRows : rows;
        var places = placements[file.Kind].Rows;
        return Bands.Split(window, row => places[row] / rows);
    }
}

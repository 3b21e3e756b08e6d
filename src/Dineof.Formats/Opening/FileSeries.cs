using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Values;
using Dineof.Scenes;

namespace Dineof.Formats.Opening;

/// <summary>A series of scenes in files, at one of their levels.</summary>
/// <param name="description">What the files' headers say.</param>
/// <param name="scenes">Where each scene is stored.</param>
/// <param name="placements">For each kind of file, where the series' pixels lie in it.</param>
/// <param name="options">What to read.</param>
internal sealed class FileSeries(
    SeriesDescription description, StoredScene[][] scenes, IReadOnlyDictionary<FileKind, PixelMap> placements,
    ReadOptions options) : ISceneSource
{
    private SceneReader _reader = new(placements, options);
    private FileSeries[]? _levels;
    private Overlay? _givenMask;
    private SeriesFile? _ownMask;

    /// <summary>The whole land mask of each level.</summary>
    private Lazy<bool[]?[]>? _seas;

    private UsualValues? _usual;
    private ValueTally? _tally;

    public SeriesDescription Description { get; private set; } = description;

    /// <inheritdoc cref="ISceneSource.Levels"/>
    public IReadOnlyList<FileSeries> Levels => _levels ??= Description.Levels is null
        ? [this]
        : Join([this, .. Enumerable.Range(1, Description.LevelCount - 1).Select(level => Copy(Description with { Level = level }))]);

    IReadOnlyList<ISceneSource> ISceneSource.Levels => Levels;

    /// <summary>True where a product's rules make <see cref="Read"/> differ from <see cref="ReadUnscreened"/>.</summary>
    public bool IsScreened { get; } = scenes.Any(stored => stored.Any(scene => scene.File.IsScreened));

    /// <summary>Threads would each decode the same data where scenes share blocks or a gzip stream.</summary>
    public int Parallelism => scenes.Any(stored => stored[0].File is { Blocks.Scenes: > 1 } or { IsGzipped: true, Scenes: > 1 })
        ? 1
        : options.Threads > 0 ? options.Threads : Environment.ProcessorCount;

    private SceneReader Reader => _reader.At(Description.Level);

    private SceneReadAhead EarlyReads =>
        field ??= new(scenes, () => new SceneReader(placements, options).At(Description.Level), Description.LevelCount);

    private Measurand Measurand => Measurand.Of(Description) with { Unpacking = scenes[0][0].File.Unpacking };

    /// <summary>
    /// Learns what is usual from a sample, and opens the mask that was asked for or else checks the files' own. From then on, what is
    /// read is counted.
    /// </summary>
    public void Settle()
    {
        var usual = options.Infers
            ? SeriesSample.Learn(
                scenes.Length, Levels.Count, (scene, level, choose) => _reader.At(level).ReadPatch(scenes[scene][0], choose), Measurand)
            : null;
        var described =
            usual is null ? [.. Levels.Select(level => level.Description)] : SampleFindings.Correct(Description, usual, options);
        Description = described[0];

        Remark decoding;
        List<Remark> warnings = [];
        if (options.IgnoresOwnMask)
        {
            decoding = scenes.Length > 1 ? "No land mask is used. A pixel that is never observed is land." : "No land mask is used.";
        }
        else if (options.Mask is { } spec)
        {
            _givenMask = new(spec, Description, "mask");
            decoding = _givenMask.DescribeLand();
            warnings.AddRange(_givenMask.Warnings);
        }
        else
        {
            _ownMask = OwnMaskCheck.Choose(_reader.At(Description.Levels?.Surface ?? 0), scenes, Description, options, warnings);
            decoding = _ownMask is null
                ? "A pixel that is never observed is land."
                : $"Land comes from the files' own variable '{_ownMask.Mask?.Name}'.";
        }

        Description = Description with
        {
            Decoding = [.. Description.Decoding, decoding],
            Warnings = [.. Description.Warnings, .. warnings],
            MaskHasLevels = _givenMask?.HasLevels ?? _ownMask?.Mask?.HasLevels ?? false,
        };
        var seas = new Lazy<bool[]?[]>(ReadWholeSeas);
        foreach (var (index, level) in Levels.Index())
        {
            level.Description = Description.AtLevelOf(described[index]);
            (level._ownMask, level._seas, level._usual) = (_ownMask, seas, usual?[index]);
            level._tally = new(Description.Grid, scenes.Length, () => seas.Value[index]);
        }
    }

    public void Read(int scene, PixelWindow window, Span<float> into) => ReadWeighed(scene, window, new(into));

    public void ReadWeighed(int scene, PixelWindow window, WeighedScene into)
    {
        try
        {
            ReadInBands(scene, window, into, screened: true);
        }
        catch (InvalidInputException refusal) when (options.OnSkipped is { } report && refusal.Kind != RefusalKind.Option)
        {
            into.Values.Fill(float.NaN);
            into.ClearErrors();
            lock (scenes)
            {
                report(refusal.About(scenes[scene][0].File.Path));
            }
        }
    }

    /// <summary>As <see cref="ReadWeighed"/>, but a damaged scene is refused whatever the options say.</summary>
    public void ReadOrRefuse(int scene, PixelWindow window, WeighedScene into) => ReadInBands(scene, window, into, screened: true);

    public bool ReadLayer(PixelLayers layer, int scene, PixelWindow window, Span<float> into)
    {
        if (Description.Layers.HasFlag(layer))
        {
            SceneMean.Read(scenes[scene], (stored, values) => Reader.ReadLayer(layer, stored, window, values), into);
        }

        return Description.Layers.HasFlag(layer);
    }

    /// <summary>Reads the decoded values, before any quality rule.</summary>
    public void ReadUnscreened(int scene, PixelWindow window, Span<float> into) => ReadInBands(scene, window, new(into), screened: false);

    public bool[]? ReadSea(PixelWindow window) =>
        Description.Levels is null ? ReadSea(_reader, level: 0, window)
        : _seas?.Value[Description.Level] is { } sea ? window.Crop(sea, Description.Grid.Columns)
        : null;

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

    public ValueFindings? Examine(IEnumerable<int> wanted, CancellationToken cancellation)
    {
        if (_tally is null)
        {
            return null;
        }

        var unread = wanted.Where(scene => _tally.Rest(scene) is not null).ToHashSet();
        var buffer = Array.Empty<float>();
        foreach (var (scene, part) in Parts(PixelWindow.Whole(Description.Grid), 0, unread.Count > 0 ? scenes.Length : 0))
        {
            cancellation.ThrowIfCancellationRequested();
            var end = part.FirstRow + part.Rows;
            foreach (var level in unread.Contains(scene) ? Levels : [])
            {
                if (level._tally?.Rest(scene) is { } rest && rest.FirstRow < end)
                {
                    var band = rest with { Rows = end - rest.FirstRow };
                    buffer = buffer.Length < Bands.Pixels(band) ? new float[Bands.Pixels(band)] : buffer;
                    level.Read(scene, band, buffer.AsSpan(0, Bands.Pixels(band)));
                }
            }
        }

        return FindingsOf(_tally.Total);
    }

    public ISceneSource Fork() => Join([.. Levels.Select(level => level.Copy(level.Description))])[Description.Level];

    public void Dispose()
    {
        _givenMask?.Dispose();
        _reader.Dispose();
    }

    /// <summary>Makes them the levels of one variable, which read through the first one's reader.</summary>
    private static FileSeries[] Join(FileSeries[] levels)
    {
        Array.ForEach(levels, level => (level._levels, level._reader) = (levels, levels[0]._reader));
        return levels;
    }

    private FileSeries Copy(SeriesDescription described) =>
        new(described, scenes, placements, options) { _tally = _tally, _usual = _usual };

    private ValueFindings FindingsOf(ValueCounts counts)
    {
        var land = _ownMask?.Mask is { } own
            ? new GapCause($"the files' land mask '{own.Name}'", $"If the product is about land, give {OptionNames.Mask} none.")
            : new("the land mask", $"Check {OptionNames.Mask}, in which 0 is land.");
        var losses = new Losses();
        losses.Add(counts.Losses);
        losses.Add(land, counts.OnLand);
        var spikes = options.Infers ? Spikes.Find(counts, Measurand) : [];
        return CountedFindings.Of(losses, counts.Usable, "values", spikes) with { NotPositive = counts.NotPositive };
    }

    private void ReadInBands(int scene, PixelWindow window, WeighedScene into, bool screened)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(into.Values.Length, Bands.Pixels(window), nameof(into));
        foreach (var band in (long)window.Rows * window.Columns <= Bands.Values ? [window] : Split(window, scenes[scene][0].File))
        {
            // Where no rule screens, the decoded values are already those that are counted.
            var counts = screened || !IsScreened ? _tally?.Begin(scene, band) : null;
            EarlyReads.Note(scene, band, into.WantsErrors);
            var part = into.Slice((band.FirstRow - window.FirstRow) * window.Columns, Bands.Pixels(band));
            var rules = new ValueRules { Screens = screened, Usual = _usual, MayRefuse = band.Columns == Description.Grid.Columns };
            Reader.Read(scenes[scene], band, part, rules, counts?.Losses);
            if (counts is not null)
            {
                _tally?.Finish(scene, band, counts, part.Values);
            }
        }
    }

    /// <summary>Any thread may be the first to want it, so the files' own is read through a reader of its own.</summary>
    private bool[]?[] ReadWholeSeas()
    {
        var whole = PixelWindow.Whole(Description.Grid);
        using var reader = new SceneReader(placements, options);
        var first = ReadSea(reader, level: 0, whole);
        return [.. Levels.Select((_, level) => level > 0 && Description.MaskHasLevels ? ReadSea(reader, level, whole) : first)];
    }

    private bool[]? ReadSea(SceneReader reader, int level, PixelWindow window) =>
        _givenMask?.ReadSea(window, level) ?? (_ownMask is null ? null : reader.At(level).ReadSea(_ownMask, window));

    /// <summary>Bands that end where the file's blocks do.</summary>
    private IEnumerable<PixelWindow> Split(PixelWindow window, SeriesFile file)
    {
        var (depth, blockRows, levels) = file.Blocks;
        var width = depth > 1 ? file.Kind.Header.Grid.Columns : window.Columns;
        var rows = (int)Math.Max(1, Bands.Values / ((long)width * depth * levels));
        rows = rows >= blockRows ? rows / blockRows * blockRows : depth > 1 ? blockRows : rows;
        var places = placements[file.Kind].Rows;
        return Bands.Split(window, row => places[row] / rows);
    }
}

using Dineof.Cli.Fill;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Cli.Daily;

/// <summary>
/// Opens a batch's inputs as one scene a day, at noon UTC. It reads every scene through once, which finds the broken ones before
/// any fit has used part of them, and fingerprints the rest.
/// </summary>
/// <param name="batch">The days.</param>
/// <param name="skipped">Gets each file that is left out, with the cause.</param>
/// <param name="checkSize">Sees each variable's description before its values are read.</param>
/// <param name="cancellation">Stops the reading.</param>
internal sealed class SceneIntake(Batch batch, Action<string, string> skipped, Action<SeriesDescription> checkSize, CancellationToken cancellation)
{
    /// <summary>Bounds the memory of the first reading, however large the grid.</summary>
    private const int BandValues = 1 << 22;

    private static readonly TimeAxis Noons =
        new("time", Attributes.Empty.With("units", "days since 1970-01-01 00:00:00").With("calendar", "standard"));

    private bool _mainIsOpen;
    private int _skips;

    /// <summary>Changes with the variables and their grids, and with a land mask that the user gave.</summary>
    public string Layout { get; private set; } = "";

    /// <summary>Changes with any scene's time or values.</summary>
    public string Content { get; private set; } = "";

    /// <summary>The time of the main variable's newest sound scene.</summary>
    public DateTime LatestScene { get; private set; }

    /// <summary>The main variable's number of sound scenes.</summary>
    public int Scenes { get; private set; }

    /// <summary>The published days on which the main variable has no scene.</summary>
    public IReadOnlyList<DateOnly> EmptyDays { get; private set; } = [];

    public static DateOnly DayOf(SceneInfo scene) => DateOnly.FromDateTime(scene.Time.GetValueOrDefault());

    /// <summary>Opens one variable; the main one must come first.</summary>
    public ISceneSource Open(IReadOnlyList<string> inputs, ReadOptions options)
    {
        var source = SceneSources.Open(inputs, options with
        {
            From = batch.Window.First.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc),
            To = batch.Window.Last.ToDateTime(TimeOnly.MaxValue, DateTimeKind.Utc),
            OnSkipped = Skip,
        });
        try
        {
            if (source.Description.Scenes[0].Time is null)
            {
                throw new InvalidInputException($"{inputs[0]}: the scenes have no dates. Put one in each file's name, as in sst_20230401.tif.");
            }

            checkSize(source.Description);
            AddLayout(source, options.Mask is not null);
            var sound = SoundScenes(source);
            return sound.Count > 0
                ? ByDay(source, sound)
                : throw new InvalidInputException($"{inputs[0]}: no scene from {batch.Window} can be read. Download them again.");
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    private static IEnumerable<PixelWindow> Bands(Grid grid)
    {
        var rows = Math.Max(1, BandValues / grid.Columns);
        for (var first = 0; first < grid.Rows; first += rows)
        {
            yield return new(first, 0, Math.Min(rows, grid.Rows - first), grid.Columns);
        }
    }

    private void Skip(string file, string cause)
    {
        Interlocked.Increment(ref _skips);
        skipped(file, cause);
    }

    private void AddLayout(ISceneSource source, bool maskIsGiven)
    {
        var (description, grid) = (source.Description, source.Description.Grid);
        using var digest = new Digest();
        foreach (var band in Bands(grid))
        {
            digest.Add<bool>(source.ReadSea(band));
        }

        // The files' own mask may move from day to day, as ice does, and that calls for no refit.
        var sea = digest.Finish();
        digest.Add<double>(grid.Y.Values);
        digest.Add<double>(grid.X.Values);
        Layout = Digest.Of(Layout, description.Variable, description.Units, $"{grid.Rows} {grid.Columns}", digest.Finish(), maskIsGiven ? sea : null);
        Content = Digest.Of(Content, sea);
    }

    private List<int> SoundScenes(ISceneSource source)
    {
        var (scenes, grid) = (source.Description.Scenes, source.Description.Grid);
        var buffer = new float[Bands(grid).First().Rows * grid.Columns];
        var sound = new List<int>();
        for (var scene = 0; scene < scenes.Count; scene++)
        {
            using var digest = new Digest();
            var skipsBefore = _skips;
            foreach (var band in Bands(grid))
            {
                cancellation.ThrowIfCancellationRequested();
                var values = buffer.AsSpan(0, band.Rows * band.Columns);
                source.Read(scene, band, values);
                digest.Add<float>(values);
            }

            if (_skips == skipsBefore)
            {
                Content = Digest.Of(Content, $"{scenes[scene].Time:O}", digest.Finish());
                sound.Add(scene);
            }
        }

        return sound;
    }

    private RetimedSource ByDay(ISceneSource source, List<int> sound)
    {
        var scenes = source.Description.Scenes;
        var byDay = sound.ToLookup(scene => DayOf(scenes[scene]));
        var days = byDay.Select(day => day.Key);
        if (!_mainIsOpen)
        {
            _mainIsOpen = true;
            (Scenes, LatestScene) = (sound.Count, scenes[sound[^1]].Time.GetValueOrDefault());
            EmptyDays = [.. batch.Published.Each().Except(days)];
            days = days.Concat(EmptyDays);
        }

        DateOnly[] ordered = [.. days.Order()];
        var description = source.Description with { Time = Noons, Scenes = [.. ordered.Select(AtNoon)] };
        return new(source, description, [.. ordered.Select(day => byDay[day].ToArray())]);

        SceneInfo AtNoon(DateOnly day)
        {
            var noon = day.ToDateTime(new(12, 0), DateTimeKind.Utc);
            var since1970 = (noon - DateTime.UnixEpoch).TotalDays;
            return scenes[byDay[day].FirstOrDefault(sound[0])] with { Time = noon, Day = since1970, AxisValue = since1970 };
        }
    }
}

using Dineof.Filling;
using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Workflows.Fill;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>
/// Takes the days that a batch needs, as one scene a day. It reads them through once, which finds the broken scenes before any fit has
/// used part of them, and fingerprints the rest.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="recipe">How the scenes will be filled.</param>
/// <param name="batch">The days.</param>
/// <param name="lead">How many days with scenes are taken before the published ones; null takes the whole window.</param>
/// <param name="watch">Gets every file that is read, and the refusal of each that is left out.</param>
/// <param name="kept">What the state holds of the sensors.</param>
internal sealed class Intake(JobRun run, FillRecipe recipe, Batch batch, int? lead, InputWatch watch, SensorState? kept) : IIntake
{
    /// <summary>The main variable's days, oldest first: those that have a scene, and all that are published.</summary>
    private List<DateOnly> _taken = [];

    private int _furtherVariables;

    public static Remark ToSaveMemory => $"Work in tiles with {OptionNames.TileSize}, or shorten {DailySettings.Window.Name}.";

    /// <summary>How many days a full fit takes.</summary>
    public int DaysOfFit { get; private set; }

    /// <summary>Changes with the variables and their grids, and with a land mask that the user gave.</summary>
    public string Layout { get; private set; } = "";

    /// <summary>Changes with the time or the values of any scene taken.</summary>
    public string Content { get; private set; } = "";

    /// <summary>The time of the main variable's newest sound scene.</summary>
    public DateTime LatestScene { get; private set; }

    /// <summary>The main variable's number of scenes in the window, without those found broken.</summary>
    public int Scenes { get; private set; }

    /// <summary>The days taken on which the main variable has a scene.</summary>
    public IReadOnlyList<DateOnly> SeenDays { get; private set; } = [];

    /// <summary>The published days on which the main variable has no scene.</summary>
    public IReadOnlyList<DateOnly> EmptyDays { get; private set; } = [];

    /// <summary>What each day that may be published has.</summary>
    public IReadOnlyDictionary<DateOnly, DayScenes> Days { get; } =
        batch.WithClosing.Each().ToDictionary(day => day, _ => new DayScenes());

    public (DateTime First, DateTime Last) Window =>
        (batch.Window.First.ToDateTime(TimeOnly.MinValue), batch.Window.Last.ToDateTime(TimeOnly.MinValue));

    public static DateOnly DayOf(SceneInfo scene) => DateOnly.FromDateTime(scene.Time.GetValueOrDefault());

    public ReadOptions WithinWindow(ReadOptions reading) => reading with
    {
        From = batch.Window.First.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc),
        To = batch.Window.Last.ToDateTime(TimeOnly.MaxValue, DateTimeKind.Utc),
        Range = $"the window ({batch.Window})",
        OnSkipped = watch.Skip,
    };

    public ISceneSource TakeStored(ISceneSource stored, string path, ReadOptions reading)
    {
        var feed = FeedOfStored(SensorInput.Reference, stored, path, reading);
        TakeMain([feed], path);
        return feed.On(_taken);
    }

    public (SourceSet Sources, CalibrationMemory Memory) TakeSources(SourceSet all, string path, ReadOptions reading)
    {
        List<IFeed> feeds = [.. all.Sources.Where(source => source.Steps is not null).Select(source => FeedOf(source.Name, source.Steps!))];
        RequireWindowFits(all.Description, feeds, path);
        TakeMain(feeds, path);
        if (all.Ice?.Maps is { } maps)
        {
            ReadTakenDays(FeedOf($"{DayScenes.Further}ice", maps));
        }

        var steps = _taken.ConvertAll(day => day.DayNumber - batch.Window.First.DayNumber);
        var scenes = steps.Zip(_taken, (step, day) => Noons.Of(all.Description.Scenes[step], day) with { ScenesInFile = 1 });
        var series = all.Description with { Time = Noons.Axis, Scenes = [.. scenes] };
        var memory = new CalibrationMemory { Continues = lead is not null, GoesOn = true };
        if (kept is not null && kept.Suits(series, recipe.Input))
        {
            series = all.Sources[0].Steps is null ? kept.Restore(series) : series;
            memory = memory with { Earlier = kept.ToCalibrations() };
        }

        AddLayout(series, SourceDigests.OfSea(all.Sea), reading);
        return (all with { Description = series, StepOf = steps }, memory);
    }

    public ISceneSource TakeFurther(ISceneSource further, string path, ReadOptions reading)
    {
        var name = $"{DayScenes.Further}{++_furtherVariables}";
        if (further is Composite composite)
        {
            ReadTakenDays(FeedOf(name, composite));
            AddLayout(further.Description, new SourceDigests(further, run.Cancellation).OfSea(), reading);
            return further;
        }

        var feed = FeedOfStored(name, further, path, reading);
        return feed.On(ReadBack([feed], path, atLeastTo: _taken[0]));
    }

    private static IEnumerable<DateOnly> DaysOf(List<IFeed> feeds) => feeds.SelectMany(feed => feed.Days).Distinct();

    private StoredFeed FeedOfStored(string name, ISceneSource stored, string path, ReadOptions reading)
    {
        watch.Add(stored.Description);
        var feed = new StoredFeed(name, stored, watch, run.Cancellation);
        RequireWindowFits(stored.Description, [feed], path);
        AddLayout(stored.Description, new SourceDigests(stored, run.Cancellation).OfSea(), reading);
        return feed;
    }

    private CompositeFeed FeedOf(string name, Composite composite)
    {
        watch.Add(composite.Description);
        Content = Digest.Of(Content, name);
        return new(name, composite, run.Cancellation);
    }

    private void TakeMain(List<IFeed> feeds, string path)
    {
        var seen = ReadBack(feeds, path, atLeastTo: batch.WithClosing.First);
        var scenes = feeds.SelectMany(feed => feed.Scenes).Distinct().ToList();
        Scenes = scenes.Count;
        LatestScene = scenes.Max(scene => scene.Time);
        DaysOfFit = DaysOf(feeds).Union(batch.WithClosing.Each()).Count();
        SeenDays = seen;
        EmptyDays = [.. batch.Published.Each().Except(seen)];
        _taken = [.. seen.Union(batch.WithClosing.Each()).Order()];
    }

    /// <summary>Reads back from the newest day until there are enough. Returns those on which any feed is sound, oldest first.</summary>
    private List<DateOnly> ReadBack(List<IFeed> feeds, string path, DateOnly atLeastTo)
    {
        List<DateOnly> read = [];
        var leadDays = 0;
        foreach (var day in DaysOf(feeds).OrderDescending())
        {
            var scenes = feeds.Sum(feed => Read(feed, day));
            read.Add(day);
            leadDays += scenes > 0 && day < batch.Published.First ? 1 : 0;
            if (leadDays >= lead && day <= atLeastTo)
            {
                break;
            }
        }

        List<DateOnly> seen = [.. read.Intersect(DaysOf(feeds)).Order()];
        return seen.Count > 0 ? seen : throw Refusal.Of(path, $"no scene from {batch.Window} can be read. Download them again.");
    }

    private void ReadTakenDays(CompositeFeed feed)
    {
        foreach (var day in _taken.OrderDescending())
        {
            Read(feed, day);
        }
    }

    /// <summary>Fingerprints a feed's day, and returns its number of sound scenes.</summary>
    private int Read(IFeed feed, DateOnly day)
    {
        var arrivals = feed.Read(day);
        foreach (var arrival in arrivals)
        {
            Content = Digest.Of(Content, feed.Name, $"{arrival.Time:O}", arrival.Values);
            Days.GetValueOrDefault(day)?.Add(feed.Name, arrival);
        }

        return arrivals.Sum(arrival => arrival.Scenes);
    }

    /// <summary>Refuses, before it is read, a window that cannot fit however little of it is sea. Tiles have their own rule.</summary>
    private void RequireWindowFits(SeriesDescription series, List<IFeed> feeds, string path)
    {
        var size = new FillSize((long)series.Grid.Rows * series.Grid.Columns * series.LevelCount, DaysOf(feeds).Count());
        if (!recipe.Tiles.IsOn && FillMemory.Estimate(size.WithoutSea, recipe.Fill) > run.Context.Memory)
        {
            run.RequireMemory(FillMemory.Estimate(size, recipe.Fill), path, ToSaveMemory);
        }
    }

    /// <summary>The files' own mask may move from day to day, as ice does, and that calls for no refit.</summary>
    private void AddLayout(SeriesDescription series, string sea, ReadOptions reading)
    {
        Layout = Digest.Of(Layout, SourceDigests.OfLayout(series), reading.Mask is null ? null : sea);
        Content = Digest.Of(Content, sea);
    }
}

using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Workflows.Fill;
using Dineof.Workflows.Inputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>
/// Opens a batch's inputs as one scene a day, at noon UTC. It reads the scenes through once, which finds the broken ones before
/// any fit has used part of them, and fingerprints the rest.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="recipe">How the scenes will be filled.</param>
/// <param name="batch">The days.</param>
/// <param name="lead">How many days with scenes are taken before the published ones; null takes the whole window.</param>
/// <param name="skipped">Gets the refusal of each file that is left out.</param>
internal sealed class SceneIntake(JobRun run, FillRecipe recipe, Batch batch, int? lead, Action<InvalidInputException> skipped)
{
    private static readonly TimeAxis Noons =
        new("time", Attributes.Empty.With("units", "days since 1970-01-01 00:00:00").With("calendar", "standard"));

    /// <summary>The main variable's first day, once that is open.</summary>
    private DateOnly? _firstDay;

    private int _skips;

    /// <summary>Changes with the variables and their grids, and with a land mask that the user gave.</summary>
    public string Layout { get; private set; } = "";

    /// <summary>Changes with the time or the values of any scene taken.</summary>
    public string Content { get; private set; } = "";

    /// <summary>The time of the main variable's newest sound scene.</summary>
    public DateTime LatestScene { get; private set; }

    /// <summary>The main variable's number of scenes in the window, without those found broken.</summary>
    public int Scenes { get; private set; }

    /// <summary>The published days on which the main variable has no scene.</summary>
    public IReadOnlyList<DateOnly> EmptyDays { get; private set; } = [];

    public static DateOnly DayOf(SceneInfo scene) => DateOnly.FromDateTime(scene.Time.GetValueOrDefault());

    /// <summary>Opens one variable; the main one must come first.</summary>
    public ISceneSource Open(IReadOnlyList<string> inputs, ReadOptions options)
    {
        var source = SceneSources.Open(inputs, InWindow(options));
        try
        {
            var description = source.Description;
            RequireWindowFits(description, inputs[0]);

            // The files' own mask may move from day to day, as ice does, and that calls for no refit.
            var digests = new SourceDigests(source, run.Cancellation);
            var sea = digests.OfSea();
            Layout = Digest.Of(Layout, digests.OfLayout(), options.Mask is null ? null : sea);
            Content = Digest.Of(Content, sea);
            var (sound, broken) = Sift(description.Scenes, digests);
            return sound.Count > 0
                ? ByDay(source, sound, broken)
                : throw Refusal.Of(inputs[0], $"no scene from {batch.Window} can be read. Download them again.");
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    private ReadOptions InWindow(ReadOptions options) => options with
    {
        From = batch.Window.First.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc),
        To = batch.Window.Last.ToDateTime(TimeOnly.MaxValue, DateTimeKind.Utc),
        Range = $"the window ({batch.Window})",
        OnSkipped = Skip,
    };

    /// <summary>An update takes little, but the day of a full fit will come. In tiles, the need is known only with their plan.</summary>
    private void RequireWindowFits(SeriesDescription series, string input)
    {
        if (!recipe.Tiles.IsOn)
        {
            var days = series.Scenes.DistinctBy(DayOf).Count();
            var bytes = FillMemory.Estimate((long)series.Grid.Rows * series.Grid.Columns, days, recipe.Fill);
            run.RequireMemory(bytes, input, $"Work in tiles with {OptionNames.TileSize}, or shorten {DailyOptionNames.Window}.");
        }
    }

    private void Skip(InvalidInputException refusal)
    {
        Interlocked.Increment(ref _skips);
        skipped(refusal);
    }

    /// <summary>Goes back from the newest day until there are enough. A further variable goes back as far as the main one did.</summary>
    private (List<int> Sound, int Broken) Sift(IReadOnlyList<SceneInfo> scenes, SourceDigests digests)
    {
        var (sound, broken, leadDays) = (new List<int>(), 0, 0);
        foreach (var day in Enumerable.Range(0, scenes.Count).GroupBy(scene => DayOf(scenes[scene])).Reverse())
        {
            foreach (var scene in day)
            {
                var skipsBefore = _skips;
                var values = digests.OfScene(scene);
                if (_skips > skipsBefore)
                {
                    broken++;
                    continue;
                }

                Content = Digest.Of(Content, $"{scenes[scene].Time:O}", values);
                sound.Add(scene);
            }

            leadDays += day.Key < batch.Published.First && day.Any(sound.Contains) ? 1 : 0;
            if (leadDays >= lead && !(day.Key > _firstDay))
            {
                break;
            }
        }

        sound.Sort();
        return (sound, broken);
    }

    private RetimedSource ByDay(ISceneSource source, List<int> sound, int broken)
    {
        var scenes = source.Description.Scenes;
        var byDay = sound.ToLookup(scene => DayOf(scenes[scene]));
        DateOnly[] days = [.. byDay.Select(day => day.Key)];
        if (_firstDay is null)
        {
            (Scenes, LatestScene) = (scenes.Count - broken, scenes[sound[^1]].Time.GetValueOrDefault());
            EmptyDays = [.. batch.Published.Each().Except(days)];
            days = [.. days.Concat(EmptyDays).Order()];
            _firstDay = days[0];
        }

        var description = source.Description with { Time = Noons, Scenes = [.. days.Select(AtNoon)] };
        return new(source, description, [.. days.Select(day => byDay[day].ToArray())]);

        SceneInfo AtNoon(DateOnly day)
        {
            var noon = day.ToDateTime(new(12, 0), DateTimeKind.Utc);
            var since1970 = (noon - DateTime.UnixEpoch).TotalDays;
            var period = new ScenePeriod(noon.AddHours(-12), noon.AddHours(12), since1970 - 0.5, since1970 + 0.5);
            var first = scenes[byDay[day].FirstOrDefault(sound[0])];
            return first with { Time = noon, Day = since1970, AxisValue = since1970, Period = period };
        }
    }
}

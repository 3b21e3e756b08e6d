using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Workflows.Fill;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>
/// Opens a batch's inputs as one scene a day, at noon UTC. It reads the scenes through once, which finds the broken ones before
/// any fit has used part of them, and fingerprints the rest.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="recipe">How the scenes will be filled.</param>
/// <param name="batch">The days.</param>
/// <param name="watch">Gets every file that is read, and the refusal of each that is left out.</param>
internal abstract class Intake(JobRun run, FillRecipe recipe, Batch batch, InputWatch watch)
{
    protected static readonly TimeAxis Noons =
        new("time", Attributes.Empty.With("units", "days since 1970-01-01 00:00:00").With("calendar", "standard"));

    /// <summary>Changes with the variables and their grids, and with a land mask that the user gave.</summary>
    public string Layout { get; protected set; } = "";

    /// <summary>Changes with the time or the values of any scene taken.</summary>
    public string Content { get; protected set; } = "";

    /// <summary>The time of the main variable's newest sound scene.</summary>
    public DateTime LatestScene { get; protected set; }

    /// <summary>The main variable's number of scenes in the window, without those found broken.</summary>
    public int Scenes { get; protected set; }

    /// <summary>The published days on which the main variable has no scene.</summary>
    public IReadOnlyList<DateOnly> EmptyDays { get; protected set; } = [];

    /// <summary>What each published day has.</summary>
    public IReadOnlyDictionary<DateOnly, DayScenes> Days { get; } = batch.Published.Each().ToDictionary(day => day, _ => new DayScenes());

    protected InputWatch Watch => watch;

    protected JobRun Run => run;

    protected FillRecipe Recipe => recipe;

    protected Batch Batch => batch;

    public static DateOnly DayOf(SceneInfo scene) => DateOnly.FromDateTime(scene.Time.GetValueOrDefault());

    /// <summary>Opens one variable; the main one must come first.</summary>
    /// <param name="inputs">Where it lies.</param>
    /// <param name="options">How to read it, within the window.</param>
    /// <param name="stored">Its scenes, if they are open already.</param>
    public abstract ISceneSource Open(IReadOnlyList<string> inputs, ReadOptions options, FileSeries? stored);

    protected static SceneInfo AtNoon(SceneInfo scene, DateOnly day)
    {
        var noon = day.ToDateTime(new(12, 0), DateTimeKind.Utc);
        var since1970 = (noon - DateTime.UnixEpoch).TotalDays;
        var period = new ScenePeriod(noon.AddHours(-12), noon.AddHours(12), since1970 - 0.5, since1970 + 0.5);
        return scene with { Time = noon, Day = since1970, AxisValue = since1970, Period = period };
    }

    /// <summary>An update takes little, but the day of a full fit will come. In tiles, the need is known only with their plan.</summary>
    protected void RequireWindowFits(Grid grid, int days, string input)
    {
        if (!recipe.Tiles.IsOn)
        {
            var bytes = FillMemory.Estimate((long)grid.Rows * grid.Columns, days, recipe.Fill);
            run.RequireMemory(bytes, input, $"Work in tiles with {OptionNames.TileSize}, or shorten {DailyOptionNames.Window}.");
        }
    }

    /// <summary>The files' own mask may move from day to day, as ice does, and that calls for no refit.</summary>
    protected void AddLayout(SourceDigests digests, ReadOptions options)
    {
        var sea = digests.OfSea();
        Layout = Digest.Of(Layout, digests.OfLayout(), options.Mask is null ? null : sea);
        Content = Digest.Of(Content, sea);
    }
}

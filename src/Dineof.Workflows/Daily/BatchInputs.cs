using Dineof.Workflows.Fill;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>A batch's scenes, opened and ready to be filled.</summary>
internal sealed class BatchInputs : IDisposable
{
    private readonly JobRun _run;
    private readonly FillRecipe _recipe;
    private readonly Batch _batch;

    /// <summary>It takes the published days and <paramref name="lead"/> days with scenes before them, or else the whole window.</summary>
    public BatchInputs(JobRun run, FillRecipe recipe, Batch batch, int? lead, Action<InvalidInputException> skipped, SensorState? kept)
    {
        _run = run;
        _recipe = recipe;
        _batch = batch;
        Watch = new(skipped);
        Intake = new(run, recipe, batch, lead, Watch, kept);

        // The few scenes of an update cannot tell how often a pixel is seen. The saved model's sea has settled that.
        var input = lead is null ? recipe.Input : recipe.Input with { MinSeen = 0 };
        var satellites = input is { AsDeclared: false, MergeDuplicates: false } ? kept?.Satellites : null;
        var path = new ObservationPath(input with { KnownSatellites = satellites ?? [] }, recipe.Fill.Threads)
        {
            Intake = Intake,
            Reading = InputReading.Of(input, recipe.Fill.Threads) with { OnSkipped = skipped },
        };
        Opened = path.Open();
        Watch.EndSifting([.. Opened.Variables[0].Background?.Files ?? []]);
        FillStep = new(run, recipe, Opened);
    }

    public InputWatch Watch { get; }

    public Intake Intake { get; }

    public SceneInputs Opened { get; }

    public FillStep FillStep { get; }

    /// <summary>An update takes little, but the day of a full fit will come. In tiles, the need is known only with their plan.</summary>
    public void RequireMemory()
    {
        if (_recipe.Tiles.IsOn)
        {
            FillStep.RequireMemory();
            return;
        }

        Opened.RequireMemory(_run, size => FillStep.BytesFor(size with { Scenes = Intake.DaysOfFit }), Intake.ToSaveMemory);
    }

    /// <summary>Changes with the background on the published days, as when a late analysis arrives. Empty without one.</summary>
    public string DigestOfBackground()
    {
        if (Opened.Variables[0].Background is not { } background)
        {
            return "";
        }

        var digests = new SourceDigests(background, _run.Cancellation);
        var published = background.Description.Scenes.Index().Where(scene => Intake.DayOf(scene.Item) >= _batch.Published.First);
        return string.Concat(published.Select(scene => digests.OfScene(scene.Index)));
    }

    /// <summary>The recipe with all that was chosen here, so that the fit on the whole window suits the updates after it.</summary>
    public FillRecipe AsChosen() => _recipe with
    {
        Input = _recipe.Input.WithTransforms(Opened.AgreedTransforms) with
        {
            Background = Opened.Variables[0].Background is null ? null : _recipe.Input.Background,
            TrustsBackground = true,
        },
    };

    public void Dispose() => Opened.Dispose();
}

using Dineof.Workflows.Fill;
using Dineof.Workflows.Inputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>A batch's scenes, opened and ready to be filled.</summary>
internal sealed class BatchInputs : IDisposable
{
    private readonly Batch _batch;
    private readonly CancellationToken _cancellation;

    /// <summary>It takes the published days and <paramref name="lead"/> days with scenes before them, or else the whole window.</summary>
    public BatchInputs(JobRun run, FillRecipe recipe, Batch batch, int? lead, Action<InvalidInputException> skipped, SensorState? kept)
    {
        _batch = batch;
        _cancellation = run.Cancellation;
        Watch = new(skipped);
        Intake = recipe.Input.IsComposited
            ? new CompositeIntake(run, recipe, batch, lead, Watch, kept)
            : new SceneIntake(run, recipe, batch, lead, Watch);

        // The few scenes of an update cannot tell how often a pixel is seen. The saved model's sea has settled that.
        var input = lead is null ? recipe.Input : recipe.Input with { MinSeen = 0 };
        Opened = SceneInputs.Open(input, recipe.Fill.Threads, Intake.Open, skipped);
        Watch.EndSifting([.. Opened.Variables[0].Background?.Files ?? []]);
        FillStep = new(run, recipe, Opened);
    }

    public InputWatch Watch { get; }

    public Intake Intake { get; }

    public SceneInputs Opened { get; }

    public FillStep FillStep { get; }

    /// <summary>Changes with the background on the published days, as when a late analysis arrives. Empty without one.</summary>
    public string DigestOfBackground()
    {
        if (Opened.Variables[0].Background is not { } background)
        {
            return "";
        }

        var digests = new SourceDigests(background, _cancellation);
        var published = background.Description.Scenes.Index().Where(scene => Intake.DayOf(scene.Item) >= _batch.Published.First);
        return string.Concat(published.Select(scene => digests.OfScene(scene.Index)));
    }

    public void Dispose() => Opened.Dispose();
}

using Dineof.Workflows.Fill;
using Dineof.Workflows.Inputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>A batch's scenes, opened and ready to be filled.</summary>
internal sealed class BatchInputs : IDisposable
{
    /// <inheritdoc cref="SceneIntake"/>
    public BatchInputs(JobRun run, FillRecipe recipe, Batch batch, int? lead, Action<InvalidInputException> skipped)
    {
        Intake = new(run, recipe, batch, lead, skipped);

        // The few scenes of an update cannot tell how often a pixel is seen. The saved model's sea has settled that.
        var input = lead is null ? recipe.Input : recipe.Input with { MinSeen = 0 };
        Opened = SceneInputs.Open(input, recipe.Fill.Threads, Intake.Open);
        FillStep = new(run, recipe, Opened);
    }

    public SceneIntake Intake { get; }

    public SceneInputs Opened { get; }

    public FillStep FillStep { get; }

    public void Dispose() => Opened.Dispose();
}

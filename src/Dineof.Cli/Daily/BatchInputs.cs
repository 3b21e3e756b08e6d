using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;

namespace Dineof.Cli.Daily;

/// <summary>A batch's scenes, opened and ready to be filled.</summary>
internal sealed class BatchInputs : IDisposable
{
    /// <inheritdoc cref="SceneIntake"/>
    public BatchInputs(CommandContext context, Batch batch, int? lead, Action<string, string> skipped)
    {
        Intake = new(context, batch, lead, skipped);
        Opened = FillInputs.Open(context.Settings, Intake.Open);
        FillStep = new(context, Opened, new());
    }

    public SceneIntake Intake { get; }

    public FillInputs Opened { get; }

    public FillStep FillStep { get; }

    public void Dispose() => Opened.Dispose();
}

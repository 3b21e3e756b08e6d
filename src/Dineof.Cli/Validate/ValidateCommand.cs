using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Validate;

/// <summary><c>dineof validate</c>.</summary>
internal sealed class ValidateCommand : ICommand
{
    public string Name => "validate";

    public string Summary => "Measures each method's error under virtual clouds, and against in-situ measurements.";

    public string Example => "dineof validate sample-scenes --output validation";

    public IReadOnlyList<Setting> Settings => JobSetting.AllOf(ValidationJob.Options);

    public IReadOnlyList<Setting> Tolerated =>
        JobSetting.SomeOf(FillJob.Options, "method", "reconstruct-observed", "format", "oi-analysis", "oi-error", "regions", "attribute");

    public void Run(CommandContext context)
    {
        var summary = context.Settings.ToJob(ValidationJob.Options).Run(context.Job);
        context.Close(ValidationWords.Of(summary), summary);
    }
}

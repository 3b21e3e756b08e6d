using Dineof.Cli.Commands;
using Dineof.Cli.Settings;

namespace Dineof.Cli.Validate;

/// <summary><c>dineof validate</c>.</summary>
internal sealed class ValidateCommand : ICommand
{
    /// <summary>Every method is run, and what is done at observed pixels is the validation's to choose.</summary>
    private static readonly Setting[] NotOffered = [FillSettings.Method, FillSettings.ReconstructObserved];

    public string Name => "validate";

    public string Summary => "Measures each method's error under virtual clouds, and against in-situ measurements.";

    public string Example => "dineof validate sample-scenes --output validation";

    public IReadOnlyList<Setting> Settings =>
    [
        .. InputSettings.All, .. OutputSettings.Folder, .. ValidateSettings.All, .. FillSettings.All.Except(NotOffered),
        .. JointSettings.All,
    ];

    public IReadOnlyList<Setting> Tolerated => [.. NotOffered, .. OutputSettings.Product.Except([OutputSettings.Members])];

    public void Run(CommandContext context)
    {
        var summary = ValidateSettings.ToJob(context.Settings).Run(context.Job);
        context.Close(ValidationWords.Of(summary), summary);
    }
}

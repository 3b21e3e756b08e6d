using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Results;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Formats.InSitu;
using Dineof.Formats.Reading;
using Dineof.Validation;

namespace Dineof.Cli.Validate;

/// <summary><c>dineof validate</c>: open, check, read, compare, write.</summary>
internal sealed class ValidateCommand : ICommand
{
    private const double ReadShare = 0.02;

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

    public IReadOnlyList<Setting> Tolerated => [.. NotOffered, .. OutputSettings.Product];

    public void Run(CommandContext context)
    {
        var options = ValidateSettings.ToOptions(context.Settings);
        using var inputs = FillInputs.Open(context);
        var pixels = inputs.Descriptions.Sum(description => (long)description.Grid.Rows * description.Grid.Columns);
        var bytes = Validator.EstimateMemory(pixels, inputs.Descriptions[0].Scenes.Count, options);
        MemoryCheck.Require(context, bytes, inputs.Name, "Read less with --bbox, --from and --to.");

        using var folder = new ResultFolder(context, inputs.Files, "validate");
        var outcome = Validate(context, inputs, options);
        ValidationFiles.Write(outcome, folder, new(options.Fill.Threads, null, context.Cancellation));
        folder.Finish(ValidationSummary.Lines(outcome));
    }

    private static ValidationOutcome Validate(CommandContext context, FillInputs inputs, ValidationOptions options)
    {
        // The table and the mask are read first, so that a fault in either shows before the long work.
        var (description, inSituOptions) = (inputs.Descriptions[0], ValidateSettings.ToInSituOptions(context.Settings));
        var table = context.Get(ValidateSettings.InSitu) is { } csv ? InSituTable.Read(csv, description, inSituOptions) : null;
        var mask = context.Get(ValidateSettings.Withhold) is { } spec ? SeriesLoader.LoadPixelSet(spec, description) : null;
        string[] warnings = [.. inputs.Warnings, .. table?.Warnings ?? []];
        context.Warn(warnings);

        var variables = inputs.Load(context.Progress.Part(0, ReadShare), context.Cancellation);
        inputs.Dispose();
        var (main, validator) = (variables[0], new Validator(variables, options with { Withhold = mask }));
        var matches = table is null
            ? null
            : new InSituMatcher(description, main.Series, main.Transform, validator.LeftOut).Match(table, inSituOptions);

        var split = matches is null ? 1 : options.Repeats / (options.Repeats + 1.0);
        var result = inputs.Naming(() => validator.Run(context.Progress.Part(ReadShare, split), context.Cancellation));
        context.Warn(result.Warnings);
        (InSituMatches, MatchUpResult)? inSitu = matches is null
            ? null
            : (matches, inputs.Naming(() => validator.Compare(matches.MatchUps, context.Progress.Part(split, 1), context.Cancellation)));
        return new(
            description,
            main.Transform,
            result,
            inSitu,
            [.. warnings, .. result.Warnings],
            context.Provenance(FillInputs.Named(context.Settings)));
    }
}

using Dineof.Common;
using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Places;
using Dineof.Validation;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;
using Dineof.Workflows.Validate;

namespace Dineof.Workflows;

/// <summary>Measures each method's error under virtual clouds, and against in-situ measurements.</summary>
/// <param name="Input">The scenes.</param>
/// <param name="Output">Where the results go.</param>
public sealed record ValidationJob(InputOptions Input, OutputOptions Output)
{
    private static readonly ValidationOptions Usual = new();

    /// <summary>The options by the keys that the command has for them.</summary>
    public static OptionTable<ValidationJob> Options => ValidationSettings.Table;

    /// <summary>The methods to compare. By default all.</summary>
    public IReadOnlyList<ValidationMethod> Methods { get; init; } = Usual.Methods;

    /// <summary>Sets <see cref="Scenes"/>, <see cref="Cover"/> and <see cref="MaxCover"/>, unless those are given.</summary>
    public ValidationPreset? Preset { get; init; }

    /// <summary>What is hidden: parts of scenes, whole scenes, or the newest ones.</summary>
    public ValidationGaps Gaps { get; init; }

    /// <summary>The scenes in each run that is hidden whole. Null mixes runs of 1 to 16, or takes the newest 3.</summary>
    public int? GapLength { get; init; }

    /// <summary>How many scenes get virtual clouds, or are hidden whole. Null takes 15% of them, and at least 3.</summary>
    public int? Scenes { get; init; }

    /// <summary>The share of the sea under cloud that they are taken to. Null hides half of what is clear.</summary>
    public double? Cover { get; init; }

    /// <summary>Leaves out the scenes with a greater share of cloud than this.</summary>
    public double? MaxCover { get; init; }

    /// <summary><c>FILE#VARIABLE</c> of a mask that is 1 at the pixels to hide, in place of borrowed clouds.</summary>
    public string? Withhold { get; init => field = AddressSecrets.Hide(value); }

    /// <summary>
    /// Lets some cloud through the virtual clouds' mask, at their rims and in specks. Each method then runs with and without those leaks.
    /// </summary>
    public bool Leaks { get; init; }

    /// <summary>How many seeds to repeat over. Null takes 3, or 1 with <see cref="Withhold"/> or the newest scenes.</summary>
    public int? Repeats { get; init; }

    /// <summary>How many members of the two DINEOF methods are scored; 0 for none.</summary>
    public int Members { get; init; } = Usual.Members;

    /// <summary>The length scale of the prescribed covariance, in pixels.</summary>
    public double OiLength { get; init; } = Usual.Covariance.Length;

    /// <summary>Its time scale in days. Null takes two time steps.</summary>
    public double? OiDays { get; init; }

    /// <summary>Its noise variance, as a share of the signal's.</summary>
    public double OiNoise { get; init; } = Usual.Covariance.Noise;

    /// <summary>A CSV table of measurements to compare with too, each with a time, a latitude, a longitude and a value.</summary>
    public string? InSitu { get; init => field = AddressSecrets.Hide(value); }

    /// <summary>How that table is read and matched with the scenes.</summary>
    public InSituOptions InSituOptions { get; init; } = new();

    /// <summary>How the two DINEOF methods fill. Its own method is not used.</summary>
    public FillOptions Fill { get; init; } = new();

    /// <summary>Does the job.</summary>
    /// <exception cref="InvalidInputException">The data or the options are wrong.</exception>
    public ValidationSummary Run(JobContext? context = null) => JobRun.Enter(context, given =>
    {
        Validate();
        return new ValidationRun(this, new JobRun(given, "validate", Options.Record(this), Input.Named)).Execute(ToOptions());
    });

    private void Validate()
    {
        OutputAddress.RequireFolder(Output.Folder);
        Input.Validate();
        Fill.Validate();
        Require.That(Methods.Count > 0, $"{ValidationSettings.Methods.Name} must name at least one method.");
        Options.RequireInRange(this, ValidationSettings.Own);

        var withTheseGaps = Remark.Of($"with {ValidationSettings.Gaps.Name} {ValueParsers.Spell(Gaps)}");
        RefuseIdle(
            [ValidationSettings.Preset, ValidationSettings.Scenes, ValidationSettings.Cover],
            Withhold is not null,
            $"with {ValidationSettings.Withhold.Name}, whose mask says what is hidden");
        RefuseIdle(
            [ValidationSettings.Preset, ValidationSettings.Cover, ValidationSettings.Withhold, ValidationSettings.Leaks],
            Gaps != ValidationGaps.Clouds,
            withTheseGaps);
        RefuseIdle([ValidationSettings.Scenes], Gaps == ValidationGaps.Newest, withTheseGaps);
        RefuseIdle(
            [ValidationSettings.GapLength], Gaps == ValidationGaps.Clouds, $"unless {ValidationSettings.Gaps.Name} is scenes or newest");
        RefuseIdle(
            [ValidationSettings.OiLength, ValidationSettings.OiDays, ValidationSettings.OiNoise],
            !Methods.Contains(ValidationMethod.PrescribedOi),
            $"unless {ValidationSettings.Methods.Name} has oi");
        RefuseIdle(ValidationSettings.OfInSitu, InSitu is null, $"without {ValidationSettings.InSitu.Name}");
    }

    private void RefuseIdle(IReadOnlyList<OptionRow> options, bool areIdle, Remark when)
    {
        if (areIdle && Options.Chosen(this, options) is [var idle, ..])
        {
            throw Refusal.OfOption($"{idle} has no effect {when}. Leave it out.");
        }
    }

    /// <summary>All the options but the mask to withhold and the sign of leaks, which need the input.</summary>
    private ValidationOptions ToOptions()
    {
        var preset = Preset == ValidationPreset.Adriatic ? ValidationOptions.Adriatic : Usual;
        return preset with
        {
            Methods = Methods,
            Gaps = Gaps,
            GapLength = GapLength,
            Scenes = Scenes ?? preset.Scenes,
            Cover = Cover ?? preset.Cover,
            MaxCover = MaxCover ?? preset.MaxCover,
            Repeats = Repeats ?? (Withhold is null && Gaps != ValidationGaps.Newest ? preset.Repeats : 1),
            Members = Members,
            Covariance = new() { Length = OiLength, Days = OiDays, Noise = OiNoise },
            Fill = Fill with { ReconstructObserved = false },
        };
    }
}

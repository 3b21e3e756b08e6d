using System.Text.Json.Nodes;
using Dineof.Common;
using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Model;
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
    public string? Withhold { get; init; }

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
    public string? InSitu { get; init; }

    /// <summary>How that table is read and matched with the scenes.</summary>
    public InSituOptions InSituOptions { get; init; } = new();

    /// <summary>How the two DINEOF methods fill. Its own method is not used.</summary>
    public FillOptions Fill { get; init; } = new();

    /// <summary>Does the job.</summary>
    /// <exception cref="InvalidInputException">The data or the options are wrong.</exception>
    public ValidationSummary Run(JobContext? context = null) => JobRun.Enter(context, given =>
    {
        Validate();
        return new ValidationRun(this, new JobRun(given, "validate", Settings(), Input.Named)).Execute(ToOptions());
    });

    private static void RefuseIdle(ChosenOptions chosen, bool areIdle, Remark when)
    {
        if (areIdle && chosen.FirstOrDefault() is { } idle)
        {
            throw Refusal.OfOption($"{idle} has no effect {when}. Leave it out.");
        }
    }

    private void Validate()
    {
        OutputAddress.RequireLocal(Output.Folder);
        Input.Validate();
        Fill.Validate();
        Require.That(Methods.Count > 0, $"{ValidationOptionNames.Methods} must name at least one method.");
        Require.InRange(ValidationOptionNames.Scenes, Scenes, 1, int.MaxValue);
        Require.InRange(ValidationOptionNames.GapLength, GapLength, 1, 1_000_000);
        Require.InRange(ValidationOptionNames.Cover, Cover, 0.01, 1);
        Require.InRange(ValidationOptionNames.MaxCover, MaxCover, 0.01, 1);
        Require.InRange(ValidationOptionNames.Repeats, Repeats, 1, 1000);
        Require.InRange(ValidationOptionNames.Members, Members, 0, 1000);
        Require.InRange(ValidationOptionNames.OiLength, OiLength, 0.1, 100_000);
        Require.InRange(ValidationOptionNames.OiDays, OiDays, 0.001, 100_000);
        Require.InRange(ValidationOptionNames.OiNoise, OiNoise, 0.001, 1000);
        Require.InRange(OptionNames.OverpassHour, InSituOptions.OverpassHour, 0, 24);

        var ofBorrowedClouds = new ChosenOptions
        {
            { ValidationOptionNames.Preset, Preset is not null },
            { ValidationOptionNames.Scenes, Scenes is not null },
            { ValidationOptionNames.Cover, Cover is not null },
        };
        var ofPartsOfScenes = new ChosenOptions
        {
            { ValidationOptionNames.Preset, Preset is not null },
            { ValidationOptionNames.Cover, Cover is not null },
            { ValidationOptionNames.Withhold, Withhold is not null },
            { ValidationOptionNames.Scenes, Scenes is not null && Gaps == ValidationGaps.Newest },
        };
        var ofWholeScenes = new ChosenOptions { { ValidationOptionNames.GapLength, GapLength is not null } };
        var ofPrescribedOi = new ChosenOptions
        {
            { ValidationOptionNames.OiLength, OiLength != Usual.Covariance.Length },
            { ValidationOptionNames.OiDays, OiDays is not null },
            { ValidationOptionNames.OiNoise, OiNoise != Usual.Covariance.Noise },
        };
        var ofInSitu = new ChosenOptions
        {
            { OptionNames.InSituColumn, InSituOptions.Column is not null },
            { OptionNames.InSituScale, InSituOptions.Scale is not null },
            { OptionNames.InSituHours, InSituOptions.Hours != new InSituOptions().Hours },
            { OptionNames.OverpassHour, InSituOptions.OverpassHour is not null },
            { ValidationOptionNames.InSituDepth, InSituOptions.Depth != new InSituOptions().Depth },
            { OptionNames.DateOrder, Input.DateOrder != DateOrder.Auto },
        };
        RefuseIdle(ofBorrowedClouds, Withhold is not null, $"with {ValidationOptionNames.Withhold}, whose mask says what is hidden");
        RefuseIdle(ofPartsOfScenes, Gaps != ValidationGaps.Clouds, $"with {ValidationOptionNames.Gaps} {ValueParsers.Spell(Gaps)}");
        RefuseIdle(ofWholeScenes, Gaps == ValidationGaps.Clouds, $"unless {ValidationOptionNames.Gaps} is scenes or newest");
        RefuseIdle(ofPrescribedOi, !Methods.Contains(ValidationMethod.PrescribedOi), $"unless {ValidationOptionNames.Methods} has oi");
        RefuseIdle(ofInSitu, InSitu is null, $"without {ValidationOptionNames.InSitu}");
    }

    /// <summary>All the options but the mask to withhold, which needs the input's grid to be read.</summary>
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

    private JsonObject Settings() => SettingsRecord.Reading(Input).WithOutput(Output)
        .With("methods", string.Join(',', Methods.Select(method => method.Key())))
        .With("preset", Preset)
        .With("gaps", Gaps == ValidationGaps.Clouds ? null : ValueParsers.Spell(Gaps))
        .With("gap-length", GapLength)
        .With("scenes", Scenes)
        .With("cover", Cover)
        .With("max-cover", MaxCover)
        .With("withhold", Withhold)
        .With("repeats", Repeats)
        .With("members", Members == Usual.Members ? null : Members)
        .With("oi-length", OiLength)
        .With("oi-days", OiDays)
        .With("oi-noise", OiNoise)
        .With("in-situ", InSitu)
        .With("in-situ-column", InSituOptions.Column)
        .With("in-situ-units", InSituOptions.Scale)
        .With("in-situ-hours", InSituOptions.Hours)
        .With("overpass-hour", InSituOptions.OverpassHour)
        .With("in-situ-depth", InSituOptions.Depth)
        .With("date-order", ValueParsers.Spell(Input.DateOrder))
        .WithFilling(Fill, Input).Without("method", "reconstruct-observed")
        .WithFurther(Input.With);
}

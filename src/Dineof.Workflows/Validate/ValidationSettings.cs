using Dineof.Formats;
using Dineof.Validation;
using static Dineof.Workflows.OptionRow;
using static Dineof.Workflows.ValueForms;

namespace Dineof.Workflows.Validate;

/// <summary>The options of a validation.</summary>
internal static class ValidationSettings
{
    public static readonly OptionRow Methods = Row(
        "methods", Form("LIST", ParseMethods, methods => SpellMethods(methods)), OptionScope.Fit,
        "The methods to compare, separated by commas.",
        (ValidationJob job) => job.Methods, (job, value) => job with { Methods = value });

    public static readonly OptionRow Preset = Row(
        "preset", Choice<ValidationPreset>().Optional(), OptionScope.Fit | OptionScope.OnlyGrids,
        "The published Adriatic protocol: `scenes` 20 `cover` 0.58 `max-cover` 0.9, unless those are given.",
        (ValidationJob job) => job.Preset, (job, value) => job with { Preset = value });

    public static readonly OptionRow Gaps = Row(
        "gaps", Choice<ValidationGaps>(), OptionScope.Fit,
        "What is hidden: parts of scenes under borrowed clouds, whole scenes in runs, or the newest scenes.",
        (ValidationJob job) => job.Gaps, (job, value) => job with { Gaps = value }) with
    {
        IsOmittedAtDefault = true,
    };

    public static readonly OptionRow GapLength = Row(
        "gap-length", Integer(1, 1_000_000).Optional(), OptionScope.Fit,
        "The scenes in each hidden run. By default a mix of 1 to 16, or the newest 3.",
        (ValidationJob job) => job.GapLength, (job, value) => job with { GapLength = value });

    public static readonly OptionRow Scenes = Row(
        "scenes", Integer(1).Optional(), OptionScope.Fit,
        "How many scenes get virtual clouds, or are hidden whole. By default 15%, and at least 3.",
        (ValidationJob job) => job.Scenes, (job, value) => job with { Scenes = value });

    public static readonly OptionRow Cover = Row(
        "cover", Number(0.01, 1).Optional(), OptionScope.Fit | OptionScope.OnlyGrids,
        "The share of the sea under cloud that they are taken to. By default half of what is clear is hidden.",
        (ValidationJob job) => job.Cover, (job, value) => job with { Cover = value });

    public static readonly OptionRow MaxCover = Row(
        "max-cover", Number(0.01, 1).Optional(), OptionScope.Fit,
        "Leaves out the scenes with a greater share of cloud than this.",
        (ValidationJob job) => job.MaxCover, (job, value) => job with { MaxCover = value });

    public static readonly OptionRow Withhold = Row(
        "withhold", OptionalText("FILE#VAR"), OptionScope.Fit | OptionScope.OnlyGrids,
        "Hides the pixels where this mask is 1, in place of borrowed clouds.",
        (ValidationJob job) => job.Withhold, (job, value) => job with { Withhold = value });

    public static readonly OptionRow Leaks = Row(
        "leaks", Flag, OptionScope.Fit | OptionScope.OnlyGrids,
        "Lets cloud through at the virtual clouds' rims and in specks, and shows what that costs each method.",
        (ValidationJob job) => job.Leaks, (job, value) => job with { Leaks = value }) with
    {
        IsOmittedAtDefault = true,
    };

    public static readonly OptionRow Repeats = Row(
        "repeats", Integer(1, 1000).Optional(), OptionScope.Fit,
        "How many seeds to repeat over. By default 3, or 1 with `withhold` or `gaps` newest.",
        (ValidationJob job) => job.Repeats, (job, value) => job with { Repeats = value });

    public static readonly OptionRow Members = Row(
        "members", Integer(0, 1000), OptionScope.Fit,
        "How many members of the two DINEOF methods to score; 0 scores none.",
        (ValidationJob job) => job.Members, (job, value) => job with { Members = value }) with
    {
        IsOmittedAtDefault = true,
    };

    public static readonly OptionRow OiLength = Row(
        "oi-length", Number(0.1, 100_000), OptionScope.Fit | OptionScope.OnlyGrids,
        "The prescribed covariance's length scale, in pixels.",
        (ValidationJob job) => job.OiLength, (job, value) => job with { OiLength = value });

    public static readonly OptionRow OiDays = Row(
        "oi-days", Number(0.001, 100_000).Optional(), OptionScope.Fit | OptionScope.OnlyGrids,
        "Its time scale in days. By default two time steps.",
        (ValidationJob job) => job.OiDays, (job, value) => job with { OiDays = value });

    public static readonly OptionRow OiNoise = Row(
        "oi-noise", Number(0.001, 1000), OptionScope.Fit | OptionScope.OnlyGrids,
        "Its noise variance, as a share of the signal's.",
        (ValidationJob job) => job.OiNoise, (job, value) => job with { OiNoise = value });

    public static readonly OptionRow InSitu = Row(
        "in-situ", OptionalText("CSV"), OptionScope.Reading | OptionScope.OnlyGrids,
        "Also compares with measurements: a table with a time, a latitude, a longitude and a value.",
        (ValidationJob job) => job.InSitu, (job, value) => job with { InSitu = value });

    public static readonly OptionRow InSituHours = Row(
        "in-situ-hours", Number(0), OptionScope.Reading,
        "The most hours between a measurement and its scene.",
        (InSituOptions table) => table.Hours, (table, value) => table with { Hours = value });

    public static readonly OptionRow OverpassHour = Row(
        "overpass-hour", Number(0, 24).Optional(), OptionScope.Reading,
        "The local solar hour of the pass, such as 13.5, for pixels that have no time of their own.",
        (InSituOptions table) => table.OverpassHour, (table, value) => table with { OverpassHour = value });

    /// <summary>How the table of measurements is read and matched.</summary>
    public static readonly IReadOnlyList<OptionRow> OfInSitu =
        [InSituSettings.Column, InSituSettings.Units, InSituHours, OverpassHour, InSituSettings.Depth];

    public static readonly IReadOnlyList<OptionRow> Own =
    [
        Methods, Preset, Gaps, GapLength, Scenes, Cover, MaxCover, Withhold, Leaks, Repeats, Members, OiLength, OiDays, OiNoise, InSitu,
        .. OfInSitu,
    ];

    /// <summary>Every method is run, and what is done at observed pixels is the validation's to choose.</summary>
    public static readonly OptionTable<ValidationJob> Table = new OptionTable<ValidationJob>(
        new(new(), new(Folder: "")),
        [
            .. InputSettings.All, .. OutputSettings.OfFolder, .. Own, .. InputSettings.OfTables,
            .. FitSettings.All.Except([FitSettings.Method, FitSettings.ReconstructObserved]), .. JointSettings.All,
        ])
        .WithPart(job => job.Input, (job, part) => job with { Input = part })
        .WithPart(job => job.Output, (job, part) => job with { Output = part })
        .WithPart(job => job.Fill, (job, part) => job with { Fill = part })
        .WithPart(job => job.InSituOptions, (job, part) => job with { InSituOptions = part });

    private static IReadOnlyList<ValidationMethod> ParseMethods(string text)
    {
        var all = Enum.GetValues<ValidationMethod>();
        return [.. text.Split(',', StringSplitOptions.TrimEntries).Select(Named)];

        ValidationMethod Named(string name) =>
            Array.FindAll(all, method => method.Key().Equals(name, StringComparison.OrdinalIgnoreCase)) is [var named]
                ? named
                : throw new FormatException($"some of {SpellMethods(all)}");
    }

    private static string SpellMethods(IEnumerable<ValidationMethod> methods) => string.Join(',', methods.Select(method => method.Key()));
}

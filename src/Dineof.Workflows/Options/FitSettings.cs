using Dineof.Common;
using Dineof.Filling;
using Dineof.Outliers;
using Dineof.Scenes;
using static Dineof.Workflows.OptionRow;
using static Dineof.Workflows.ValueForms;

namespace Dineof.Workflows;

/// <summary>The options that say how to fill.</summary>
internal static class FitSettings
{
    /// <summary>Users may leave the transform to the job, which is null here.</summary>
    public static readonly ValueForm<Transform?> TransformForm = Form(
        "auto|none|log", ParseTransform, transform => transform is { } given ? ValueParsers.Spell(given) : "auto");

    public static readonly OptionRow Method = Row(
        "method", Choice<FillMethod>(), OptionScope.Fit | OptionScope.OnlyNewModes,
        "Multiscale also uses the clear pixels around a gap; classic is DINEOF as published.",
        (FillOptions fill) => fill.Method, (fill, value) => fill with { Method = value });

    public static readonly OptionRow Transform = Row(
        "transform", TransformForm, OptionScope.Fit,
        "Log fits log10, and gives errors in log10 units. Auto chooses it for concentrations and skewed data.",
        (InputOptions input) => input.Transform, (input, value) => input with { Transform = value });

    public static readonly OptionRow CrossValidation = Row(
        "cv", Form("clouds|random|FILE#VAR", text => Draw(text) ?? default, draw => ValueParsers.Spell(draw)),
        OptionScope.Fit | OptionScope.OnlyNewModes,
        "The pixels withheld to choose the model: under borrowed clouds, scattered, or where a mask is 1.",
        (FillOptions fill) => fill.CrossValidation, (fill, value) => fill with { CrossValidation = value });

    /// <summary>The same key, where its value is no way of drawing pixels.</summary>
    public static readonly OptionRow CrossValidationMask = Row(
        "cv", Form(CrossValidation.Form.Name, text => Draw(text) is null ? text : null, mask => mask),
        OptionScope.Fit | OptionScope.OnlyNewModes | OptionScope.OnlyGrids,
        CrossValidation.Help,
        (InputOptions input) => input.CrossValidationMask, (input, value) => input with { CrossValidationMask = value });

    public static readonly OptionRow MaxModes = Row(
        "max-modes", Integer(1), OptionScope.Fit | OptionScope.OnlyNewModes,
        "The most modes to try.",
        (FillOptions fill) => fill.MaxModes, (fill, value) => fill with { MaxModes = value });

    public static readonly OptionRow Modes = Row(
        "modes", Integer(1).Optional(), OptionScope.Fit | OptionScope.OnlyNewModes,
        "A fixed number of modes, in place of the search.",
        (FillOptions fill) => fill.Modes, (fill, value) => fill with { Modes = value });

    public static readonly OptionRow FilterAlpha = Row(
        "filter-alpha", Number(0).Optional(), OptionScope.Fit | OptionScope.OnlyNewModes,
        "The temporal covariance filter's strength in days squared; 0 is off. By default it follows the time steps.",
        (FillOptions fill) => fill.FilterAlpha, (fill, value) => fill with { FilterAlpha = value });

    public static readonly OptionRow FilterSteps = Row(
        "filter-steps", Integer(0, 10_000), OptionScope.Fit | OptionScope.OnlyNewModes,
        "The number of diffusion steps in that filter.",
        (FillOptions fill) => fill.FilterSteps, (fill, value) => fill with { FilterSteps = value });

    public static readonly OptionRow MinClear = Row(
        "min-clear", Number(0, 0.99), OptionScope.Fit,
        "Scenes with a smaller clear share stay out of the modes, but are filled and flagged.",
        (FillOptions fill) => fill.MinClearFraction, (fill, value) => fill with { MinClearFraction = value });

    public static readonly OptionRow Cycle = Row(
        "cycle", Choice<MeanCycle>(), OptionScope.Fit,
        "The mean cycle that multiscale fits. Auto lets the series' length and withheld scenes decide.",
        (FillOptions fill) => fill.Cycle, (fill, value) => fill with { Cycle = value }) with
    {
        IsOmittedAtDefault = true,
    };

    public static readonly OptionRow Background = Row(
        "background", OptionalText("FILE[#VAR]"), OptionScope.Fit,
        "A climatology or a coarser analysis that the fill departs from, on any covering grid and times.",
        (InputOptions input) => input.Background, (input, value) => input with { Background = value }) with
    {
        CountsByContent = true,
    };

    public static readonly OptionRow MinSeen = Row(
        "min-seen", Number(0, 1), OptionScope.Fit | OptionScope.OnlyGrids,
        "A pixel observed in less than this share of the scenes is land.",
        (InputOptions input) => input.MinSeen, (input, value) => input with { MinSeen = value }) with
    {
        IsOmittedAtDefault = true,
    };

    public static readonly OptionRow Minimum = Row(
        "min-value", Number().Optional(), OptionScope.Fit,
        "A physical floor for filled values, in the data's units.",
        (InputOptions input) => input.Minimum, (input, value) => input with { Minimum = value });

    public static readonly OptionRow Maximum = Row(
        "max-value", Number().Optional(), OptionScope.Fit,
        "A physical ceiling for filled values, in the data's units.",
        (InputOptions input) => input.Maximum, (input, value) => input with { Maximum = value });

    public static readonly OptionRow ReconstructObserved = Row(
        "reconstruct-observed", Flag, OptionScope.Fit,
        "Returns the modes' reconstruction at observed pixels too, which filters their noise.",
        (FillOptions fill) => fill.ReconstructObserved, (fill, value) => fill with { ReconstructObserved = value });

    public static readonly OptionRow Outliers = Row(
        "outliers", Choice<OutlierAction>(), OptionScope.Fit,
        "Flag marks them, and they steer no multiscale fill; remove also fills their place; off believes every value.",
        (FillOptions fill) => fill.Outliers.Action, (fill, value) => fill with { Outliers = fill.Outliers with { Action = value } });

    public static readonly OptionRow OutlierWeights = Row(
        "outlier-weights", Numbers("EOF,MEDIAN,PROXIMITY", weights => weights, weights => weights), OptionScope.Fit,
        "The weights of the published tests: EOF analysis, local median, next to a cloud. Multiscale uses them only if they are changed.",
        (FillOptions fill) => [fill.Outliers.EofWeight, fill.Outliers.MedianWeight, fill.Outliers.ProximityWeight],
        (fill, value) => fill with
        {
            Outliers = fill.Outliers with { EofWeight = value[0], MedianWeight = value[1], ProximityWeight = value[2] },
        }) with
    {
        Property = "FillOptions.Outliers",
    };

    public static readonly OptionRow OutlierThreshold = Row(
        "outlier-threshold", Number(0), OptionScope.Fit,
        "The score above which an observation is an outlier.",
        (FillOptions fill) => fill.Outliers.Threshold,
        (fill, value) => fill with { Outliers = fill.Outliers with { Threshold = value } });

    public static readonly OptionRow Seed = Row(
        "seed", Integer(int.MinValue), OptionScope.Fit | OptionScope.OnlyNewModes,
        "Seeds every random choice.",
        (FillOptions fill) => fill.Seed, (fill, value) => fill with { Seed = value });

    public static readonly OptionRow Threads = Row(
        "threads", Integer(0, 4096), OptionScope.Run,
        "The number of threads; 0 uses every core. It never changes the result.",
        (FillOptions fill) => fill.Threads, (fill, value) => fill with { Threads = value });

    public static readonly IReadOnlyList<OptionRow> All =
    [
        Method, Transform, CrossValidation, CrossValidationMask, MaxModes, Modes, FilterAlpha, FilterSteps, MinClear, Cycle, Background,
        MinSeen, Minimum, Maximum, ReconstructObserved, Outliers, OutlierWeights, OutlierThreshold, Seed, Threads,
    ];

    private static Transform? ParseTransform(string text) => ValueParsers.Fold(text) switch
    {
        "auto" => null,
        "none" => Scenes.Transform.None,
        "log" => Scenes.Transform.Log,
        _ => throw new FormatException("one of auto, none, log"),
    };

    /// <summary>Null where the text names a mask.</summary>
    private static CrossValidation? Draw(string text) =>
        ValueParsers.Spellings<CrossValidation>().Contains(text.ToLowerInvariant()) ? ValueParsers.Choice<CrossValidation>(text) : null;
}

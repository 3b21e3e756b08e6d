using Dineof.Common;
using Dineof.Filling;
using Dineof.Outliers;
using Dineof.Scenes;

namespace Dineof.Cli.Settings;

/// <summary>The settings that say how to fill. Their defaults are the library's.</summary>
internal static class FillSettings
{
    private const string WeightsForm = "EOF,MEDIAN,PROXIMITY";

    private static readonly FillOptions Defaults = new();

    public static readonly Setting<FillMethod> Method = Define.Choice(
        "method", "Multiscale also uses the clear pixels around a gap; classic is DINEOF as published.", Defaults.Method);

    public static readonly Setting<TransformSetting> Transform = Define.Choice(
        "transform",
        "Log fits log10: values return in their own units, and errors in log10 units. Auto fills concentrations and skewed scenes so.",
        TransformSetting.Auto);

    public static readonly Setting<string?> Cv = Define.Path(
        "cv",
        "clouds|random|FILE#VAR",
        "The pixels withheld to choose the model: under borrowed clouds, scattered, or where a mask is 1.",
        "clouds",
        "random") with
    {
        Default = "clouds",
    };

    public static readonly Setting<int> MaxModes = Define.Integer("max-modes", "The upper end of the mode search.", Defaults.MaxModes, 1);

    public static readonly Setting<int?> Modes = Define.OptionalInteger("modes", "A fixed number of modes, in place of the search.", 1);

    public static readonly Setting<double?> FilterAlpha = Define.OptionalNumber(
        "filter-alpha", "The temporal covariance filter's strength in days squared; 0 is off. By default it follows the time steps.", 0);

    public static readonly Setting<int> FilterSteps =
        Define.Integer("filter-steps", "The number of diffusion steps in that filter.", Defaults.FilterSteps, 0, 10_000);

    public static readonly Setting<double> MinClear = Define.Number(
        "min-clear",
        "Scenes with a smaller clear share stay out of the modes, but are filled and flagged.",
        Defaults.MinClearFraction,
        0,
        0.99);

    public static readonly Setting<MeanCycle> Cycle = Define.Choice(
        "cycle", "The mean cycle that multiscale fits. Auto lets the series' length and withheld scenes decide.", Defaults.Cycle);

    public static readonly Setting<string?> Background = Define.Path(
        "background", "FILE[#VAR]", "A climatology or a coarser analysis that the fill departs from, on any covering grid and times.");

    public static readonly Setting<double> MinSeen =
        Define.Number("min-seen", "A pixel observed in less than this share of the scenes is land.", 0, 0, 1);

    public static readonly Setting<double?> Minimum =
        Define.OptionalNumber("min-value", "A physical floor for filled values, in the data's units.");

    public static readonly Setting<double?> Maximum =
        Define.OptionalNumber("max-value", "A physical ceiling for filled values, in the data's units.");

    public static readonly Setting<bool> ReconstructObserved =
        Define.Flag("reconstruct-observed", "Returns the modes' reconstruction at observed pixels too, which filters their noise.");

    public static readonly Setting<OutlierAction> Outliers =
        Define.Choice("outliers", "Flag marks them; remove also refits without them and fills their place.", Defaults.Outliers.Action);

    public static readonly Setting<double[]> OutlierWeights = Define.Custom(
        "outlier-weights",
        WeightsForm,
        "The weights of the three outlier tests: against the EOF analysis, against the local median, and next to a cloud.",
        text => ValueParsers.Numbers(text, WeightsForm),
        $"{Defaults.Outliers.EofWeight},{Defaults.Outliers.MedianWeight},{Defaults.Outliers.ProximityWeight}");

    public static readonly Setting<double> OutlierThreshold =
        Define.Number("outlier-threshold", "The score above which an observation is an outlier.", Defaults.Outliers.Threshold, 0);

    public static readonly Setting<int> Seed = Define.Integer("seed", "Seeds every random choice.", Defaults.Seed, int.MinValue);

    public static readonly Setting<int> Threads =
        Define.Integer("threads", "The number of threads; 0 uses every core. It never changes the result.", Defaults.Threads, 0, 4096);

    public static readonly IReadOnlyList<Setting> All =
    [
        Method, Transform, Cv, MaxModes, Modes, FilterAlpha, FilterSteps, MinClear, Cycle, Background, MinSeen, Minimum, Maximum,
        ReconstructObserved, Outliers, OutlierWeights, OutlierThreshold, Seed, Threads,
    ];

    public static FillOptions ToFillOptions(SettingValues values)
    {
        var weights = values.Get(OutlierWeights);
        return new()
        {
            Method = values.Get(Method),
            CrossValidation = "random".Equals(values.Get(Cv), StringComparison.OrdinalIgnoreCase)
                ? CrossValidation.Random
                : CrossValidation.Clouds,
            MaxModes = values.Get(MaxModes),
            Modes = values.Get(Modes),
            FilterAlpha = values.Get(FilterAlpha),
            FilterSteps = values.Get(FilterSteps),
            MinClearFraction = values.Get(MinClear),
            Cycle = values.Get(Cycle),
            ReconstructObserved = values.Get(ReconstructObserved),
            Outliers = new()
            {
                Action = values.Get(Outliers),
                EofWeight = weights[0],
                MedianWeight = weights[1],
                ProximityWeight = weights[2],
                Threshold = values.Get(OutlierThreshold),
            },
            Seed = values.Get(Seed),
            Threads = values.Get(Threads),
        };
    }

    /// <summary>The <c>FILE#VAR</c> of the pixels to withhold, where <see cref="Cv"/> names one.</summary>
    public static string? WithheldMask(SettingValues values) => values.Get(Cv) is { } cv && Cv.IsPath(cv) ? cv : null;
}

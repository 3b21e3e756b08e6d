using Dineof.Cli.Settings;
using Dineof.Formats;
using Dineof.Validation;
using Dineof.Workflows;

namespace Dineof.Cli.Validate;

/// <summary>The settings that say how to validate.</summary>
internal static class ValidateSettings
{
    private static readonly ValidationJob Defaults = new(new(), new(Folder: ""));
    private static readonly InSituOptions InSituDefaults = new();
    private static readonly string AllMethods = string.Join(',', Defaults.Methods.Select(method => method.Key()));

    public static readonly Setting<ValidationMethod[]> Methods =
        Define.Custom("methods", "LIST", "The methods to compare, separated by commas.", ParseMethods, AllMethods);

    public static readonly Setting<ValidationPreset?> Preset = Define.OptionalChoice<ValidationPreset>(
        "preset", "The published Adriatic protocol: --scenes 20 --cover 0.58 --max-cover 0.9, unless those are given.");

    public static readonly Setting<ValidationGaps> Gaps = Define.Choice(
        "gaps", "What is hidden: parts of scenes under borrowed clouds, whole scenes in runs, or the newest scenes.", Defaults.Gaps);

    public static readonly Setting<int?> GapLength =
        Define.OptionalInteger("gap-length", "The scenes in each hidden run. By default a mix of 1 to 16, or the newest 3.", 1, 1_000_000);

    public static readonly Setting<int?> Scenes =
        Define.OptionalInteger("scenes", "How many scenes get virtual clouds, or are hidden whole. By default 15%, and at least 3.", 1);

    public static readonly Setting<double?> Cover = Define.OptionalNumber(
        "cover", "The share of the sea under cloud that they are taken to. By default half of what is clear is hidden.", 0.01, 1);

    public static readonly Setting<double?> MaxCover =
        Define.OptionalNumber("max-cover", "Leaves out the scenes with a greater share of cloud than this.", 0.01, 1);

    public static readonly Setting<string?> Withhold =
        Define.Path("withhold", "FILE#VAR", "Hides the pixels where this mask is 1, in place of borrowed clouds.");

    public static readonly Setting<int?> Repeats =
        Define.OptionalInteger("repeats", "How many seeds to repeat over. By default 3, or 1 with --withhold or --gaps newest.", 1, 1000);

    public static readonly Setting<int> Members =
        Define.Integer("members", "How many members of the two DINEOF methods to score; 0 scores none.", Defaults.Members, 0, 1000);

    public static readonly Setting<double> OiLength =
        Define.Number("oi-length", "The prescribed covariance's length scale, in pixels.", Defaults.OiLength, 0.1, 100_000);

    public static readonly Setting<double?> OiDays =
        Define.OptionalNumber("oi-days", "Its time scale in days. By default two time steps.", 0.001, 100_000);

    public static readonly Setting<double> OiNoise =
        Define.Number("oi-noise", "Its noise variance, as a share of the signal's.", Defaults.OiNoise, 0.001, 1000);

    public static readonly Setting<string?> InSitu =
        Define.Path("in-situ", "CSV", "Also compares with measurements: a table with a time, a latitude, a longitude and a value.");

    public static readonly Setting<string?> InSituColumn =
        Define.Text("in-situ-column", "NAME", "The column of the measurements, where it is not obvious.");

    public static readonly Setting<TemperatureScale?> InSituUnits = Define.OptionalChoice<TemperatureScale>(
        "in-situ-units", "Their scale, for temperatures. By default the heading's, or else what their size shows.");

    public static readonly Setting<double> InSituHours =
        Define.Number("in-situ-hours", "The most hours between a measurement and its scene.", InSituDefaults.Hours, 0);

    public static readonly Setting<double?> OverpassHour = Define.OptionalNumber(
        "overpass-hour", "The local solar hour of the pass, such as 13.5, for pixels that have no time of their own.", 0, 24);

    public static readonly Setting<double> InSituDepth =
        Define.Number(
            "in-situ-depth", "The greatest depth of a measurement in metres, where the table has depths.", InSituDefaults.Depth, 0);

    public static readonly IReadOnlyList<Setting> All =
    [
        Methods, Preset, Gaps, GapLength, Scenes, Cover, MaxCover, Withhold, Repeats, Members, OiLength, OiDays, OiNoise,
        InSitu, InSituColumn, InSituUnits, InSituHours, OverpassHour, InSituDepth, TableSettings.DateOrder,
    ];

    public static ValidationJob ToJob(SettingValues values) => new(InputSettings.ToOptions(values), OutputSettings.ToOptions(values))
    {
        Methods = values.Get(Methods),
        Preset = values.Get(Preset),
        Gaps = values.Get(Gaps),
        GapLength = values.Get(GapLength),
        Scenes = values.Get(Scenes),
        Cover = values.Get(Cover),
        MaxCover = values.Get(MaxCover),
        Withhold = values.Get(Withhold),
        Repeats = values.Get(Repeats),
        Members = values.Get(Members),
        OiLength = values.Get(OiLength),
        OiDays = values.Get(OiDays),
        OiNoise = values.Get(OiNoise),
        InSitu = values.Get(InSitu),
        InSituOptions = new()
        {
            Column = values.Get(InSituColumn),
            Scale = values.Get(InSituUnits),
            Hours = values.Get(InSituHours),
            OverpassHour = values.Get(OverpassHour),
            Depth = values.Get(InSituDepth),
        },
        Fill = FillSettings.ToFillOptions(values),
    };

    private static ValidationMethod[] ParseMethods(string text) =>
    [
        .. text.Split(',', StringSplitOptions.TrimEntries).Select(name =>
            Defaults.Methods.Where(method => method.Key().Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var named]
                ? named
                : throw new FormatException($"some of {AllMethods}")),
    ];
}

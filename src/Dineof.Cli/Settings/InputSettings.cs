using Dineof.Common;
using Dineof.Formats;
using Dineof.Workflows;

namespace Dineof.Cli.Settings;

/// <summary>The settings that say what to read.</summary>
internal static class InputSettings
{
    public static readonly Setting<IReadOnlyList<string>> Inputs =
        Define.Paths("input", "INPUT", "A folder, a glob, a file, a Zarr store or FILE#VARIABLE. Several are joined along time.") with
        {
            IsRequired = true,
            IsPositional = true,
        };

    public static readonly Setting<string?> Variable =
        Define.Text("variable", "NAME", "The variable, where the files hold several and none is obviously the main one.");

    public static readonly Setting<string?> Mask = Define.Path(
        "mask",
        "FILE[#VAR]|none",
        "A map in which 0 is land. By default the files' own, which none ignores; else a pixel never observed is land.",
        "none");

    public static readonly Setting<double?> Level =
        Define.OptionalNumber("level", "The depth or level to read, where there are several. The nearest is taken.");

    public static readonly Setting<BoundingBox?> Box =
        Define.Optional("bbox", "W,S,E,N", "Reads only this region. A west edge beyond the east one crosses the date line.", ParseBox);

    public static readonly Setting<DateTime?> From =
        Define.Optional(
            "from", "DATE", "Reads only scenes from this date or time on, in UTC.", text => ValueParsers.Time(text, TimeOnly.MinValue));

    public static readonly Setting<DateTime?> To = Define.Optional(
        "to",
        "DATE",
        "Reads only scenes up to this time, or to the end of this date, in UTC.",
        text => ValueParsers.Time(text, TimeOnly.MaxValue));

    public static readonly Setting<int?> MinQuality =
        Define.OptionalInteger("min-quality", "The lowest quality level kept, on GHRSST's scale. By default 4; 0 keeps all.", 0, 5);

    public static readonly Setting<bool> SsesBias = Define.Flag("sses-bias", "Subtracts GHRSST's sses_bias from the observations.");

    public static readonly Setting<bool> KeepIce = Define.Flag("keep-ice", "Keeps pixels flagged as ice, which otherwise become gaps.");

    public static readonly Setting<IReadOnlyList<string?>> Quality =
        Define.Text("quality", "RULE", "Keeps the pixels that pass, such as DQF=0,1 or 'QC_Day[6-7]<=1'. May repeat.").Repeated();

    public static readonly Setting<IReadOnlyList<double?>> MissingValue =
        Define.OptionalNumber("missing-value", "A stored number that stands for a gap, such as -999. May repeat.").Repeated();

    public static readonly Setting<bool> IgnoreValidRange =
        Define.Flag("ignore-valid-range", "Keeps the values outside the files' valid range, which otherwise become gaps.");

    public static readonly Setting<bool> AsDeclared = Define.Flag(
        "as-declared",
        "Takes the inputs at their word: infers no gap codes, scales, satellites or specks of land, and refuses no mere doubt.");

    public static readonly Setting<bool> MergeDuplicates =
        Define.Flag("merge-duplicates", "Averages scenes that have the same time, which are otherwise refused.");

    public static readonly IReadOnlyList<Setting> All =
    [
        Inputs, Variable, Level, Mask, Box, From, To, MinQuality, Quality, SsesBias, KeepIce, MissingValue, IgnoreValidRange,
        AsDeclared, MergeDuplicates, .. ObservationSettings.All,
    ];

    /// <summary>From the other groups of settings too. Those that a command lacks are at their defaults.</summary>
    public static InputOptions ToOptions(SettingValues values) => new(values.Get(Inputs))
    {
        Variable = values.Get(Variable),
        Mask = values.Get(Mask),
        Box = values.Get(Box),
        From = values.Get(From),
        To = values.Get(To),
        MinQuality = values.Get(MinQuality),
        SubtractBias = values.Get(SsesBias),
        KeepIce = values.Get(KeepIce),
        QualityRules = [.. values.Get(Quality).OfType<string>()],
        IgnoreValidRange = values.Get(IgnoreValidRange),
        AsDeclared = values.Get(AsDeclared),
        Level = values.Get(Level),
        MergeDuplicates = values.Get(MergeDuplicates),
        Transform = values.Get(FillSettings.Transform).ToTransform(),
        Background = values.Get(FillSettings.Background),
        MinSeen = values.Get(FillSettings.MinSeen),
        Minimum = values.Get(FillSettings.Minimum),
        Maximum = values.Get(FillSettings.Maximum),
        CrossValidationMask = FillSettings.WithheldMask(values),
        Grid = values.Get(ObservationSettings.Grid),
        Step = values.Get(ObservationSettings.Step),
        Passes = values.Get(ObservationSettings.Passes) ?? Passes.All,
        Sensors = ObservationSettings.ToSensors(values),
        Ice = values.Get(ObservationSettings.Ice),
        FreezingPoint = values.Get(ObservationSettings.FreezingPoint),
        With = JointSettings.ToInputs(values),
        StationColumn = values.Get(TableSettings.StationColumn),
        DateOrder = values.Get(TableSettings.DateOrder),
        MissingValues = [.. values.Get(MissingValue).OfType<double>()],
    };

    private static BoundingBox ParseBox(string text) =>
        ValueParsers.Numbers(text, "W,S,E,N") is [var west, var south, var east, var north] && south <= north
            ? new(west, south, east, north)
            : throw new FormatException("W,S,E,N with the south edge below the north one");
}

using Dineof.Common;
using Dineof.Formats;
using static Dineof.Workflows.OptionRow;
using static Dineof.Workflows.ValueForms;

namespace Dineof.Workflows;

/// <summary>The options that say what to read.</summary>
internal static class InputSettings
{
    public static readonly OptionRow Paths = Row(
        "input", Text("INPUT").Repeated(), OptionScope.Reading,
        "A folder, a glob, a file, a Zarr store or FILE#VARIABLE. Several are joined along time.",
        (InputOptions input) => input.Paths, (input, value) => input with { Paths = value }) with
    {
        IsRequired = true,
        CountsByContent = true,
    };

    public static readonly OptionRow Variable = Row(
        "variable", OptionalText("NAME"), OptionScope.Reading,
        "The variable, if the main one is not obvious. * then takes all of them together.",
        (InputOptions input) => input.Variable, (input, value) => input with { Variable = value });

    public static readonly OptionRow Mask = Row(
        "mask", OptionalText("FILE[#VAR]|none"), OptionScope.Reading | OptionScope.OnlyGrids,
        "A map in which 0 is land. By default the files' own, or else what is never observed.",
        (InputOptions input) => input.Mask, (input, value) => input with { Mask = value }) with
    {
        CountsByContent = true,
    };

    public static readonly OptionRow Box = Row(
        "bbox", Edges().Optional(), OptionScope.Reading | OptionScope.OnlyGrids,
        "Reads only this region. A west edge beyond the east one crosses the date line.",
        (InputOptions input) => input.Box, (input, value) => input with { Box = value });

    public static readonly OptionRow From = Row(
        "from", Instant(TimeOnly.MinValue).Optional(), OptionScope.Reading,
        "Reads only scenes from this date or time on, in UTC.",
        (InputOptions input) => input.From, (input, value) => input with { From = value });

    public static readonly OptionRow To = Row(
        "to", Instant(TimeOnly.MaxValue).Optional(), OptionScope.Reading,
        "Reads only scenes up to this time, or to the end of this date, in UTC.",
        (InputOptions input) => input.To, (input, value) => input with { To = value });

    public static readonly OptionRow MinQuality = Row(
        "min-quality", Integer(0, 5).Optional(), OptionScope.Reading | OptionScope.OnlyGrids,
        "The lowest quality level kept, on GHRSST's scale. By default 4; 0 keeps all.",
        (InputOptions input) => input.MinQuality, (input, value) => input with { MinQuality = value });

    public static readonly OptionRow SubtractBias = Row(
        "sses-bias", Flag, OptionScope.Reading | OptionScope.OnlyGrids,
        "Subtracts GHRSST's sses_bias from the observations.",
        (InputOptions input) => input.SubtractBias, (input, value) => input with { SubtractBias = value });

    public static readonly OptionRow KeepIce = Row(
        "keep-ice", Flag, OptionScope.Reading | OptionScope.OnlyGrids,
        "Keeps pixels flagged as ice, which otherwise become gaps.",
        (InputOptions input) => input.KeepIce, (input, value) => input with { KeepIce = value });

    public static readonly OptionRow QualityRules = Row(
        "quality", Text("RULE").Repeated(), OptionScope.Reading | OptionScope.OnlyGrids,
        "Keeps the pixels that pass, such as DQF=0,1 or 'QC_Day[6-7]<=1'. May repeat.",
        (InputOptions input) => input.QualityRules, (input, value) => input with { QualityRules = value });

    public static readonly OptionRow MissingValues = Row(
        "missing-value", Number().Repeated(), OptionScope.Reading,
        "A stored number that stands for a gap, such as -999. May repeat.",
        (InputOptions input) => input.MissingValues, (input, value) => input with { MissingValues = value });

    public static readonly OptionRow IgnoreValidRange = Row(
        "ignore-valid-range", Flag, OptionScope.Reading | OptionScope.OnlyGrids,
        "Keeps the values outside the files' valid range, which otherwise become gaps.",
        (InputOptions input) => input.IgnoreValidRange, (input, value) => input with { IgnoreValidRange = value }) with
    {
        IsOmittedAtDefault = true,
    };

    public static readonly OptionRow AsDeclared = Row(
        "as-declared", Flag, OptionScope.Reading,
        "Trusts the metadata: infers no gap codes, scales, error layers, satellites or specks of land, and accepts doubtful input.",
        (InputOptions input) => input.AsDeclared, (input, value) => input with { AsDeclared = value }) with
    {
        IsOmittedAtDefault = true,
    };

    public static readonly OptionRow Level = Row(
        "level", Number().Optional(), OptionScope.Reading | OptionScope.OnlyGrids,
        "Reads only the nearest level of a depth, wavelength or band axis. By default all are filled together.",
        (InputOptions input) => input.Level, (input, value) => input with { Level = value });

    public static readonly OptionRow MergeDuplicates = Row(
        "merge-duplicates", Flag, OptionScope.Reading,
        "Averages scenes that have the same time, which are otherwise refused.",
        (InputOptions input) => input.MergeDuplicates, (input, value) => input with { MergeDuplicates = value });

    public static readonly OptionRow StationColumn = Row(
        "station-column", OptionalText("NAME"), OptionScope.Reading | OptionScope.OnlyTables,
        "In station tables, the column that names the stations.",
        (InputOptions input) => input.StationColumn, (input, value) => input with { StationColumn = value });

    public static readonly OptionRow DateOrder = Row(
        "date-order", Choice<DateOrder>(), OptionScope.Reading | OptionScope.OnlyTables,
        "In tables, whether the day or the month comes first in 01/02/2024.",
        (InputOptions input) => input.DateOrder, (input, value) => input with { DateOrder = value });

    /// <summary>What every job that reads scenes has.</summary>
    public static readonly IReadOnlyList<OptionRow> All =
    [
        Paths, Variable, Mask, Box, From, To, MinQuality, SubtractBias, KeepIce, QualityRules, MissingValues, IgnoreValidRange,
        AsDeclared, Level, MergeDuplicates, .. ObservationSettings.All,
    ];

    public static readonly IReadOnlyList<OptionRow> OfTables = [StationColumn, DateOrder];

    /// <summary>Every property of an input, whichever job it is given to.</summary>
    public static OptionTable<InputOptions> Table => field ??= new(
        new(), [.. All.Concat(OfTables).Concat(FitSettings.All).Concat(JointSettings.All).Where(row => row.Owner == typeof(InputOptions))]);

    private static ValueForm<BoundingBox> Edges()
    {
        var form = Numbers<BoundingBox>(
            "W,S,E,N", edges => new(edges[0], edges[1], edges[2], edges[3]), box => [box.West, box.South, box.East, box.North]);
        return form with { Check = text => RequireUpright(form.Parse([text])) };

        static void RequireUpright(BoundingBox box)
        {
            if (box.South > box.North)
            {
                throw new FormatException("W,S,E,N with the south edge below the north one");
            }
        }
    }

    /// <summary>A date alone stands for the given time of that day, and such a time is recorded as a date alone.</summary>
    private static ValueForm<DateTime> Instant(TimeOnly timeOfBareDate) => Form(
        "DATE",
        text => ValueParsers.Time(text, timeOfBareDate),
        time => TimeOnly.FromDateTime(time) == timeOfBareDate ? $"{time:yyyy-MM-dd}" : $"{time:yyyy-MM-dd'T'HH:mm:ss.FFFFFFF}Z");
}

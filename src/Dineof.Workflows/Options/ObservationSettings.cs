using Dineof.Common;
using Dineof.Formats;
using Dineof.Formats.Places;
using static Dineof.Workflows.OptionRow;
using static Dineof.Workflows.ValueForms;

namespace Dineof.Workflows;

/// <summary>The options for observations as they arrive: swaths, several passes and sensors, and ice.</summary>
internal static class ObservationSettings
{
    public static readonly OptionRow Grid = Row(
        "grid", Cells().Optional(), OptionScope.Reading | OptionScope.OnlyGrids,
        "Puts swaths and other grids on cells of STEP degrees within those edges, across the date line too.",
        (InputOptions input) => input.Grid, (input, value) => input with { Grid = value });

    public static readonly OptionRow Step = Row(
        "step", OptionalText("LENGTH"), OptionScope.Reading | OptionScope.OnlyGrids,
        "A regular time axis, such as 6h, 1d, 8d or 1month. A step is the mean of its passes; one with none is filled.",
        (InputOptions input) => input.Step, (input, value) => input with { Step = value });

    public static readonly OptionRow Passes = Row(
        "passes", Choice<Passes>(), OptionScope.Reading | OptionScope.OnlyGrids,
        "Keeps only the pixels seen by day, or by night, by the sun's height.",
        (InputOptions input) => input.Passes, (input, value) => input with { Passes = value }) with
    {
        IsOmittedAtDefault = true,
    };

    public static readonly OptionRow Sensors = Row(
        "sensor", Form("NAME=INPUT", ParseSensor, sensor => $"{sensor.Name}={sensor.Path}").Repeated(),
        OptionScope.Reading | OptionScope.OnlyGrids,
        "A further source of the same variable, calibrated to the main input, whose gaps it fills. May repeat.",
        (InputOptions input) => input.Sensors, (input, value) => input with { Sensors = value });

    public static readonly OptionRow SensorPasses = Row(
        "sensor-passes", Form("NAME=all|day|night", ParsePasses, own => Spell(own)).Repeated(), OptionScope.Reading,
        "The passes of one sensor, where they differ from `passes`. May repeat.",
        (InputOptions input) => [.. input.Sensors.Where(sensor => sensor.Passes is not null)],
        (input, value) => value.Aggregate(input, WithPasses)) with
    {
        Property = "SensorInput.Passes",
    };

    public static readonly OptionRow Ice = Row(
        "ice", OptionalText("FILE#VAR|flags|none"), OptionScope.Reading | OptionScope.OnlyGrids,
        "Ice concentration, as a fraction or in per cent, or the files' own flags. Gaps under it are drawn towards freezing. "
        + "By default flags, where the files have any.",
        (InputOptions input) => input.Ice, (input, value) => input with { Ice = value });

    public static readonly OptionRow FreezingPoint = Row(
        "freezing-point", Number(-30, 5).Optional(), OptionScope.Reading,
        "The water's temperature under ice, in °C. By default -1.8; a lake's is 0.",
        (InputOptions input) => input.FreezingPoint, (input, value) => input with { FreezingPoint = value });

    public static readonly IReadOnlyList<OptionRow> All = [Grid, Step, Passes, Sensors, SensorPasses, Ice, FreezingPoint];

    private static ValueForm<TargetGrid> Cells() => Numbers<TargetGrid>(
        "W,S,E,N,STEP",
        numbers => new(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]),
        grid => [grid.West, grid.South, grid.East, grid.North, grid.Step]);

    private static SensorInput ParseSensor(string text)
    {
        var (name, path) = Split(text, "NAME=INPUT");
        return new(name, path);
    }

    /// <summary>A sensor of which only the name and the passes are known.</summary>
    private static SensorInput ParsePasses(string text)
    {
        var (name, passes) = Split(text, "NAME=all, NAME=day or NAME=night");
        return new(name, Path: "") { Passes = ValueParsers.Choice<Passes>(passes) };
    }

    private static string Spell(SensorInput own) => $"{own.Name}={ValueParsers.Spell(own.Passes.GetValueOrDefault())}";

    private static InputOptions WithPasses(InputOptions input, SensorInput own)
    {
        Require.That(
            input.Sensors.Any(sensor => sensor.Name == own.Name),
            $"{SensorPasses.Name} names '{own.Name}', and no {Sensors.Name} has that name. Check both.");
        return input with { Sensors = [.. input.Sensors.Select(one => one.Name == own.Name ? one with { Passes = own.Passes } : one)] };
    }

    private static (string Name, string Value) Split(string text, string form) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value] && !Address.IsRemote(name)
            ? (name, value)
            : throw new FormatException(form);
}

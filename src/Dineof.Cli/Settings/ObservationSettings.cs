using Dineof.Common;
using Dineof.Formats;
using Dineof.Workflows;

namespace Dineof.Cli.Settings;

/// <summary>The settings for observations as they arrive: swaths, several passes and sensors, and ice.</summary>
internal static class ObservationSettings
{
    private const string GridForm = "W,S,E,N,STEP";

    public static readonly Setting<TargetGrid?> Grid = Define.Optional(
        "grid", GridForm, "Puts swaths and other grids on cells of STEP degrees within those edges, across the date line too.", ParseGrid);

    public static readonly Setting<string?> Step = Define.Text(
        "step", "LENGTH", "A regular time axis, such as 6h, 1d, 8d or 1month. A step is the mean of its passes; one with none is filled.");

    public static readonly Setting<Passes?> Passes =
        Define.OptionalChoice<Passes>("passes", "Keeps only the pixels seen by day, or by night, by the sun's height. By default all.");

    public static readonly Setting<IReadOnlyList<(string Name, string Value)?>> Sensor = Define.Optional(
        "sensor",
        "NAME=INPUT",
        "A further source of the same variable, calibrated to the main input, whose gaps it fills. May repeat.",
        text => Split(text, "NAME=INPUT")).Repeated();

    public static readonly Setting<IReadOnlyList<(string Name, Passes Passes)?>> SensorPasses = Define.Optional(
        "sensor-passes", "NAME=all|day|night", "The passes of one sensor, where they differ from --passes. May repeat.", ParsePasses)
        .Repeated();

    public static readonly Setting<string?> Ice = Define.Path(
        "ice",
        "FILE#VAR|flags|none",
        "Ice concentration, as a fraction or in per cent, or the files' own flags. Gaps under it are drawn towards freezing. "
        + "By default flags, where the files have any.",
        "flags",
        "none");

    public static readonly Setting<double?> FreezingPoint =
        Define.OptionalNumber("freezing-point", "The water's temperature under ice, in °C. By default -1.8; a lake's is 0.", -30, 5);

    public static readonly IReadOnlyList<Setting> All = [Grid, Step, Passes, Sensor, SensorPasses, Ice, FreezingPoint];

    public static IReadOnlyList<SensorInput> ToSensors(SettingValues values)
    {
        var sensors = values.Get(Sensor).OfType<(string Name, string Path)>().Select(one => new SensorInput(one.Name, one.Path)).ToList();
        foreach (var (name, passes) in values.Get(SensorPasses).OfType<(string, Passes)>())
        {
            var index = sensors.FindIndex(sensor => sensor.Name == name);
            sensors[index >= 0 ? index : throw NoSuchSensor(name)] = sensors[index] with { Passes = passes };
        }

        return sensors;
    }

    private static InvalidInputException NoSuchSensor(string name) =>
        new($"{SensorPasses.Option} names '{name}', and no {Sensor.Option} has that name. Check both.");

    private static TargetGrid ParseGrid(string text)
    {
        var numbers = ValueParsers.Numbers(text, GridForm);
        return new(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]);
    }

    private static (string Name, Passes Passes) ParsePasses(string text)
    {
        var (name, value) = Split(text, "NAME=all, NAME=day or NAME=night");
        return (name, ValueParsers.Choice<Passes>(value));
    }

    private static (string Name, string Value) Split(string text, string form) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
            ? (name, value)
            : throw new FormatException(form);
}

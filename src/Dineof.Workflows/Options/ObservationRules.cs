using Dineof.Formats.Compositing;
using Dineof.Formats.Gridding;
using Dineof.Formats.Model;
using Dineof.Scenes;
using Dineof.Sensors;

namespace Dineof.Workflows;

/// <summary>Refuses options for swaths, steps, sensors and ice that are out of range or contradict each other.</summary>
internal static class ObservationRules
{
    public static void Validate(InputOptions input)
    {
        if (input.Grid is { } grid)
        {
            TargetGrids.Cells(grid);
            Require.That(input.Box is null, $"{OptionNames.Grid} has edges of its own. Leave out {OptionNames.Box}.");
        }

        if (input.Step is { } step)
        {
            StepLength.Parse(step);
        }

        Require.That(input.Sensors.Count < Origin.MostSources, $"At most {Origin.MostSources - 1} of {OptionNames.Sensors} can be given.");
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { SensorInput.Reference };
        foreach (var name in input.Sensors.Select(sensor => sensor.Name))
        {
            Require.That(
                name.Length is > 0 and <= 40 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-.+".Contains(letter)),
                $"The name '{name}' of a {OptionNames.Sensors} must be up to 40 letters, digits and any of _-.+");
            Require.That(names.Add(name), $"The name '{name}' is taken. Give each {OptionNames.Sensors} one of its own.");
        }

        ObservationSettings.FreezingPoint.RequireInRange(input);
        Require.That(
            !(input.AsksForIce && input.Transform == Transform.Log),
            $"{OptionNames.Ice} is for temperatures, which {OptionNames.Transform} log is not. Leave one out.");
    }
}

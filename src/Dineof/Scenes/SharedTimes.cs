using System.Globalization;

namespace Dineof.Scenes;

/// <summary>Variables that are filled or analysed together share their temporal modes, so their scenes must pair up in time.</summary>
internal static class SharedTimes
{
    /// <summary>In days. A stamp exactly midway between two scenes must not be refused for its rounding.</summary>
    private const double Rounding = 1e-6;

    /// <summary>
    /// Refuses a variable unless each of its scenes is at least as near to its partner in the first variable as to any other scene
    /// there. The times need not be equal, as producers stamp one day at different hours.
    /// </summary>
    public static void Require(IReadOnlyList<(string Name, SceneSeries Series)> variables)
    {
        var main = variables[0];
        foreach (var other in variables.Skip(1))
        {
            if (Difference(main, other) is { } difference)
            {
                throw new InvalidInputException($"Variables used together need the same scenes at the same times, but {difference}.");
            }
        }
    }

    private static string? Difference((string Name, SceneSeries Series) main, (string Name, SceneSeries Series) other)
    {
        if (other.Series.Count != main.Series.Count)
        {
            return $"{other.Name} has {other.Series.Count} and {main.Name} has {main.Series.Count}";
        }

        var edges = main.Series.Count > 0 ? Spacing.Edges(main.Series.Days) : [];
        foreach (var (scene, day) in other.Series.Days.Index())
        {
            if (day < edges[scene] - Rounding || day > edges[scene + 1] + Rounding)
            {
                return string.Create(
                    CultureInfo.InvariantCulture,
                    $"scene {scene} of {other.Name} is at day {day:0.###}, and that of {main.Name} at day {main.Series.Days[scene]:0.###}");
            }
        }

        return null;
    }
}

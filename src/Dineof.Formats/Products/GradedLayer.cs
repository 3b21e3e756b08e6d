using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>A layer of flags that grade each pixel. A pixel has the lowest of the grades that hold, and the best if none does.</summary>
/// <param name="Name">The layer's name, or the end of it.</param>
/// <param name="Grades">What its flags mean.</param>
internal sealed record GradedLayer(string Name, params Grade[] Grades)
{
    /// <summary>
    /// Part of the name of the variables that it grades, where a product has one layer for the day and one for the night.
    /// </summary>
    public string For { get; init; } = "";

    /// <summary>Null where no flag is below the level.</summary>
    public LayerRule? ToRule(int level)
    {
        var below = Array.FindAll(Grades, grade => grade.Level < level);
        return below.Length == 0 ? null : new(
            flag => double.IsFinite(flag) && Array.Exists(below, grade => grade.Holds((long)flag)),
            $"Pixels become gaps where {Name} stands for a quality below level {level} ({OptionNames.MinQuality} {level}).",
            new($"the quality flags in '{Name}'", $"Lower {OptionNames.MinQuality}; 0 keeps everything."));
    }
}

using Dineof.Filling.Preparation;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Filling.Packing;

/// <summary>Checks the variables, has them prepared, and lays them end to end in one <see cref="PackedField"/>.</summary>
internal static class FieldPacker
{
    /// <summary>For a new fit. Without <paramref name="normalise"/> all variables share one mean and one scale.</summary>
    public static PackedField Pack(IReadOnlyList<FillVariable> variables, bool normalise, Workers workers)
    {
        Check(variables);
        if (variables[0].Series.Count < 2)
        {
            throw new InvalidInputException(
                $"There is only {variables[0].Series.Count} scene, and a fill needs at least 2. Give a longer series.");
        }

        return Pack(Preparer.Fit(variables, normalise, workers), workers);
    }

    /// <summary>With the offsets and scales of an earlier fit.</summary>
    public static PackedField Pack(
        IReadOnlyList<FillVariable> variables, IReadOnlyList<(double Offset, double Scale)> units, Workers workers)
    {
        Check(variables);
        return Pack(Preparer.Repeat(variables, units), workers);
    }

    public static PackedField Pack(IReadOnlyList<PreparedSeries> variables, Workers workers)
    {
        List<FieldPart> parts = [];
        foreach (var variable in variables)
        {
            parts.Add(new(variable, start: parts.Sum(part => part.Length)));
        }

        return new(parts, workers);
    }

    private static void Check(IReadOnlyList<FillVariable> variables)
    {
        ArgumentOutOfRangeException.ThrowIfZero(variables.Count, nameof(variables));
        SharedTimes.Require([.. variables.Select(variable => (variable.Name, variable.Series))]);
        if (variables.FirstOrDefault(variable => variable.Minimum > variable.Maximum) is { } bounded)
        {
            throw Refusal.OfOption($"its minimum, {bounded.Minimum}, is above its maximum, {bounded.Maximum}.", bounded.Name);
        }

        if (variables.Sum(variable => (long)variable.Series.SeaPixels + Panel.PixelBlock) > Array.MaxLength)
        {
            throw new InvalidInputException("The variables together have too many pixels for one fit. Work in tiles.");
        }
    }
}

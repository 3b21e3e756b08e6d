using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Filling.Packing;

/// <summary>Checks the variables, chooses how each is centred and scaled, and packs them.</summary>
internal static class FieldPacker
{
    /// <summary>
    /// Scales each variable by its own mean and standard deviation, or, without <paramref name="normalise"/>, all by common ones.
    /// </summary>
    public static PackedField Pack(IReadOnlyList<FillVariable> variables, bool normalise, Workers workers)
    {
        CheckTimes(variables);
        if (variables[0].Series.Count < 2)
        {
            throw new InvalidInputException(
                $"There is only {variables[0].Series.Count} scene, and a fill needs at least 2. Give a longer series.");
        }

        var moments = variables.Select(variable => Measure(variable, workers)).ToArray();
        if (!normalise)
        {
            Array.Fill(moments, moments.Aggregate(Moments.Join));
        }

        return Pack(variables, [.. moments.Select(moment => (moment.Mean, moment.Scale))], workers);
    }

    /// <summary>Packs with given offsets and scales.</summary>
    public static PackedField Pack(
        IReadOnlyList<FillVariable> variables, IReadOnlyList<(double Offset, double Scale)> units, Workers workers)
    {
        CheckTimes(variables);
        if (variables.Sum(variable => (long)variable.Series.SeaPixels + Panel.PixelBlock) > Array.MaxLength)
        {
            throw new InvalidInputException("The variables together have too many pixels for one fit. Work in tiles.");
        }

        List<FieldPart> parts = [];
        foreach (var (variable, (offset, scale)) in variables.Zip(units))
        {
            parts.Add(new(variable, parts.Sum(part => part.Length), offset, scale));
        }

        return new(parts, workers);
    }

    private static void CheckTimes(IReadOnlyList<FillVariable> variables)
    {
        ArgumentOutOfRangeException.ThrowIfZero(variables.Count, nameof(variables));
        SharedTimes.Require([.. variables.Select(variable => (variable.Name, variable.Series))]);
        if (variables.FirstOrDefault(variable => variable.Minimum > variable.Maximum) is { } bounded)
        {
            throw new InvalidInputException($"The minimum of {bounded.Name}, {bounded.Minimum}, is above its maximum, {bounded.Maximum}.");
        }
    }

    private static Moments Measure(FillVariable variable, Workers workers)
    {
        var moments = workers.Map(variable.Series.Count, scene => Measure(variable, scene)).Aggregate(Moments.Join);
        var usable = variable.Transform == Transform.Log ? "a value above zero" : "an observation";
        return moments.Count > 0 ? moments : throw new InvalidInputException(
            $"No sea pixel of {variable.Name} holds {usable} in any scene. Check the variable, the mask and the subset.");
    }

    private static Moments Measure(FillVariable variable, int scene)
    {
        var (values, sea) = (variable.Series.Scenes[scene], variable.Series.SeaMask);
        var (count, origin, sum, squares) = (0L, 0.0, 0.0, 0.0);
        for (var pixel = 0; pixel < values.Length; pixel++)
        {
            if (sea[pixel] && float.IsFinite(values[pixel])
                && FieldPart.Transformed(values[pixel], variable.Transform) is var value && double.IsFinite(value))
            {
                // Summing about the first value keeps the variance of kelvins as exact as that of degrees Celsius.
                origin = count++ == 0 ? value : origin;
                sum += value - origin;
                squares += (value - origin) * (value - origin);
            }
        }

        return count == 0 ? default : new(count, origin + (sum / count), squares - (sum * sum / count));
    }

    private readonly record struct Moments(long Count, double Mean, double SquaredDeviations)
    {
        /// <summary>The standard deviation, or 1 for a constant field.</summary>
        public double Scale => SquaredDeviations > 0 ? Math.Sqrt(SquaredDeviations / Count) : 1;

        public static Moments Join(Moments a, Moments b)
        {
            var (count, step) = (a.Count + b.Count, b.Mean - a.Mean);
            return a.Count == 0 ? b
                : new(count, a.Mean + (step * b.Count / count),
                    a.SquaredDeviations + b.SquaredDeviations + (step * step * a.Count * b.Count / count));
        }
    }
}

using System.Numerics.Tensors;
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

        var field = new PackedField(parts, workers);
        workers.For(field.Count, (scene, _) => parts.ForEach(part => Load(field, part, scene)));
        return field;
    }

    /// <summary>The observations of a field of one variable, in a part of its sea.</summary>
    public static PackedField Cut(PackedField whole, bool[] sea, Workers workers)
    {
        var prepared = whole.Parts.Single().Prepared;
        int[] taken = [.. Enumerable.Range(0, prepared.Pixels.Length).Where(pixel => sea[prepared.Pixels[pixel]])];
        var cut = prepared with
        {
            Variable = prepared.Variable with { Series = prepared.Variable.Series.WithSea(sea) },
            Pixels = Array.ConvertAll(taken, pixel => prepared.Pixels[pixel]),
        };
        var field = new PackedField([new(cut, start: 0)], workers);
        workers.For(field.Count, (scene, _) =>
        {
            for (var pixel = 0; pixel < taken.Length; pixel++)
            {
                if (whole.Observed[scene].Has(taken[pixel]))
                {
                    field.Values[scene][pixel] = whole.Values[scene][taken[pixel]];
                    field.Observed[scene].Set(pixel);
                }

                if (whole.Assumed?[scene].Has(taken[pixel]) == true)
                {
                    field.Assumed?[scene].Set(pixel);
                }
            }
        });
        return field;
    }

    private static void Load(PackedField field, FieldPart part, int scene)
    {
        var values = field.Values[scene];
        var observed = field.Observed[scene];
        Span<double> buffer = stackalloc double[PreparedSeries.Batch];
        for (var first = 0; first < part.Count; first += buffer.Length)
        {
            var prepared = part.Prepared.Read(scene, first, buffer);
            TensorPrimitives.ConvertChecked<double, float>(prepared, values.AsSpan(part.Start + first, prepared.Length));
        }

        // Padding is no observation.
        part.Of(values)[part.Count..].Fill(float.NaN);
        Masked.MarkFinite(part.Of(values), observed, part.Start);
        if (part.Variable.Assumed is { } assumed)
        {
            var given = part.Series.Scenes[scene];
            for (var i = 0; i < part.Count; i++)
            {
                if (given[part.Pixels[i]] == assumed)
                {
                    field.Assumed?[scene].Set(part.Start + i);
                }
            }
        }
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

using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Combining;

/// <summary>The range of each variable's observations, within which its fills are held.</summary>
internal static class ObservedRange
{
    public static (float Lowest, float Highest)[] Of(FillContext context) => [.. context.Field.Parts.Select(part => Of(context, part))];

    /// <summary>For a fit that has no <see cref="Combiner"/> to do so.</summary>
    public static void HoldGaps(FillContext context)
    {
        foreach (var (part, (lowest, highest)) in context.Field.Parts.Zip(Of(context)))
        {
            foreach (var scene in context.Field.Values)
            {
                var values = scene.AsSpan(part.Start, part.Count);
                TensorPrimitives.Clamp(values, lowest, highest, values);
            }
        }
    }

    /// <summary>A variable with no observation, as in an update under total cloud, has no bounds.</summary>
    private static (float Lowest, float Highest) Of(FillContext context, FieldPart part)
    {
        var field = context.Field;
        var ranges = context.Workers.Map(
            field.Count, scene => Masked.Range(part.Of(field.Values[scene]), field.Observed[scene], part.Start));
        var lowest = ranges.Select(range => range.Lowest).Aggregate(Math.Min);
        var highest = ranges.Select(range => range.Highest).Aggregate(Math.Max);
        return lowest <= highest ? (lowest, highest) : (float.MinValue, float.MaxValue);
    }
}

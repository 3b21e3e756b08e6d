using System.Numerics.Tensors;
using Dineof.Filling.Packing;

namespace Dineof.Filling.Multiscale;

/// <summary>One variable's weights on the <see cref="BlendTerms"/>.</summary>
/// <param name="Weights">The weight of each correction.</param>
/// <param name="Doubt">The weight of each clue in the log of the error, and last a constant.</param>
internal sealed record Blend(double[] Weights, double[] Doubt)
{
    public static Blend None { get; } = new(new double[BlendTerms.Corrections], new double[BlendTerms.Clues + 1]);

    public static Blend From(StoredParameters parameters, string name)
    {
        var numbers = parameters.Numbers(name, BlendTerms.Corrections + BlendTerms.Clues + 1);
        return new(numbers[..BlendTerms.Corrections], numbers[BlendTerms.Corrections..]);
    }

    public double[] ToNumbers() => [.. Weights, .. Doubt];

    /// <summary>Adds the corrections on a bench to a packed scene, and writes the log of its likely error.</summary>
    public void Apply(Workspace.Bench maps, FieldPart part, float[] values, float[] doubt)
    {
        part.Of(doubt).Fill((float)Doubt[^1]);
        for (var term = 0; term < BlendTerms.Corrections + BlendTerms.Clues; term++)
        {
            var (weight, sum) = term < Weights.Length ? (Weights[term], values) : (Doubt[term - Weights.Length], doubt);
            TensorPrimitives.MultiplyAdd(part.Of(maps[term]), (float)weight, part.Of(sum), part.Of(sum));
        }
    }
}

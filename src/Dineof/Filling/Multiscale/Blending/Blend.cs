using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Blending;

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

    /// <summary>Writes the weighted sum of the corrections on a bench, and the log of the likely error.</summary>
    public void Apply(Workspace.Bench maps, FieldPart part, float[] correction, float[] doubt)
    {
        float[][] terms = [.. Enumerable.Range(0, BlendTerms.Corrections + BlendTerms.Clues).Select(term => maps[term])];
        SceneProducts.Sum(Weights, terms.AsSpan(..BlendTerms.Corrections), part.Start, part.Of(correction), clear: true);
        part.Of(doubt).Fill((float)Doubt[^1]);
        SceneProducts.Sum(Doubt, terms.AsSpan(BlendTerms.Corrections..), part.Start, part.Of(doubt), clear: false);
    }
}

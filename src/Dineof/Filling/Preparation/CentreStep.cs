using System.Numerics.Tensors;

namespace Dineof.Filling.Preparation;

/// <summary>Subtracts one mean from all pixels and scenes, so that 0 is a fair first guess in a gap.</summary>
internal sealed record CentreStep(double Mean) : IPreparationStep
{
    public void Apply(Span<double> values, int scene, ReadOnlySpan<int> pixels) => TensorPrimitives.Subtract(values, Mean, values);

    public void Undo(Span<double> values, int scene, ReadOnlySpan<int> pixels) => TensorPrimitives.Add(values, Mean, values);
}

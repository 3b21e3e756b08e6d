using System.Numerics.Tensors;

namespace Dineof.Filling.Preparation;

/// <summary>Divides by one standard deviation, so that no variable of a joint fill outweighs another by its units.</summary>
internal sealed record ScaleStep(double Deviation) : IPreparationStep
{
    public void Apply(Span<double> values, int scene, ReadOnlySpan<int> pixels) => TensorPrimitives.Divide(values, Deviation, values);

    public void Undo(Span<double> values, int scene, ReadOnlySpan<int> pixels) => TensorPrimitives.Multiply(values, Deviation, values);
}

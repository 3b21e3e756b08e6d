using Dineof.Scenes;

namespace Dineof.Filling.Preparation;

/// <summary>Takes the user's transform, such as the logarithm of chlorophyll.</summary>
internal sealed record TransformStep(Transform Transform) : IPreparationStep
{
    public void Apply(Span<double> values, int scene, ReadOnlySpan<int> pixels) => Transform.Forward(values);

    public void Undo(Span<double> values, int scene, ReadOnlySpan<int> pixels) => Transform.InverseWithinFloats(values);
}

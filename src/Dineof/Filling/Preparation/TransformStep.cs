using Dineof.Scenes;

namespace Dineof.Filling.Preparation;

/// <summary>Takes the user's transform, such as the logarithm of chlorophyll.</summary>
internal sealed record TransformStep(Transform Transform) : IPreparationStep
{
    public void Apply(Span<double> values, int scene, ReadOnlySpan<int> pixels)
    {
        if (Transform == Transform.None)
        {
            return;
        }

        foreach (ref var value in values)
        {
            value = Transform.Forward(value);
        }
    }

    public void Undo(Span<double> values, int scene, ReadOnlySpan<int> pixels)
    {
        if (Transform == Transform.None)
        {
            return;
        }

        foreach (ref var value in values)
        {
            value = Transform.InverseWithinFloats(value);
        }
    }
}

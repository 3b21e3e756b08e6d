using Dineof.Scenes;

namespace Dineof.Filling.Preparation;

/// <summary>Subtracts a climatology or an analysis, so that what is fitted is the departure from it.</summary>
/// <param name="Scenes">Its values on the variable's grid, in the data's units.</param>
/// <param name="Transform">The transform that the values have already been through.</param>
internal sealed record BackgroundStep(IReadOnlyList<float[]> Scenes, Transform Transform) : IPreparationStep
{
    public void Apply(Span<double> values, int scene, ReadOnlySpan<int> pixels) => Add(-1, values, Scenes[scene], pixels);

    public void Undo(Span<double> values, int scene, ReadOnlySpan<int> pixels) => Add(1, values, Scenes[scene], pixels);

    private void Add(double sign, Span<double> values, float[] background, ReadOnlySpan<int> pixels)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] += sign * Transform.Forward(background[pixels[i]]);
        }
    }
}

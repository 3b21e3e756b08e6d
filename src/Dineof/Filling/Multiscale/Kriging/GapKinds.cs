namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>A number for each kind of gap. A real gap is a mixture of the kinds, with shares that add up to 1.</summary>
/// <param name="Edge">Near an observation of the same scene.</param>
/// <param name="Deep">Far from any, but the pixel was seen not long before or after.</param>
/// <param name="Lasting">Far from any observation in both space and time, as in a polar night.</param>
/// <param name="Empty">In a scene that shows next to nothing.</param>
internal readonly record struct GapKinds(float Edge, float Deep, float Lasting, float Empty)
{
    public float Dot(GapKinds other) => (Edge * other.Edge) + (Deep * other.Deep) + (Lasting * other.Lasting) + (Empty * other.Empty);

    public double[] ToArray() => [Edge, Deep, Lasting, Empty];
}

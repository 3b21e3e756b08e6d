namespace Dineof.Validation;

/// <summary>A method's values and standard deviations at some pixels of one scene, in the transform's units.</summary>
internal sealed record Estimates(float[] Values, float[] Errors)
{
    /// <summary>Each member's values at the same pixels, for a method that has an ensemble.</summary>
    public IReadOnlyList<float[]> Members { get; init; } = [];

    /// <summary>The analysis at the same pixels, where it was asked for and the method has one.</summary>
    public Estimates? Analysis { get; init; }
}

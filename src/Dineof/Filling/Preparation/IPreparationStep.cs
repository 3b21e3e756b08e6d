namespace Dineof.Filling.Preparation;

/// <summary>
/// One invertible step from a variable's own values towards those that a method fits. It may differ from pixel to pixel and from
/// scene to scene. Several threads use it at once. <see cref="Preparer"/> lists the steps.
/// </summary>
internal interface IPreparationStep
{
    /// <summary>Takes the step, in place. A value that is not finite is a gap, and must stay one.</summary>
    /// <param name="values">Some values of one scene.</param>
    /// <param name="scene">That scene's number.</param>
    /// <param name="pixels">Each value's pixel on the variable's grid, counted row by row.</param>
    void Apply(Span<double> values, int scene, ReadOnlySpan<int> pixels);

    /// <summary>The inverse of <see cref="Apply"/>.</summary>
    void Undo(Span<double> values, int scene, ReadOnlySpan<int> pixels);
}

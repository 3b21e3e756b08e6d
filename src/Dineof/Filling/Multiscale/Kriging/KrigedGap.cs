namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>What the model of time knows of one gap.</summary>
/// <param name="Kinds">Its kind.</param>
/// <param name="InTime">From 0 for a gap such as borrowed clouds make, to 1 for one that only other times can tell about.</param>
/// <param name="Variance">The variance that the model expects of its own error.</param>
/// <param name="IsOfStation">Whether the gap is a station's.</param>
internal readonly record struct KrigedGap(GapKinds Kinds, float InTime, float Variance, bool IsOfStation = false)
{
    /// <summary>
    /// How far <see cref="Variance"/> is the error of the fill, once that has moved by these weights. On a grid it knows nothing of the
    /// clear pixels around a cloud. For a station it holds wherever the fill follows the model, and the share that is left of
    /// the first estimate counts squared.
    /// </summary>
    public float ShareOfVariance(GapKinds weights) => IsOfStation ? Math.Max(InTime, 1 - MathF.Pow(1 - weights.Dot(Kinds), 2)) : InTime;
}

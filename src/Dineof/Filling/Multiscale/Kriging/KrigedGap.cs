namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>What the model of time knows of one gap.</summary>
/// <param name="Kinds">Its kind.</param>
/// <param name="InTime">From 0 for a gap such as borrowed clouds make, to 1 for one that only other times can tell about.</param>
/// <param name="Variance">The variance that the model expects of its own error.</param>
internal readonly record struct KrigedGap(GapKinds Kinds, float InTime, float Variance);

namespace Dineof.Filling.Multiscale.Spatial;

/// <summary>One packed map less another, at the pixels of a mask.</summary>
internal readonly record struct Difference(float[] Values, float[] Less, uint[] Where);

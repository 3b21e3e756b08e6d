namespace Dineof.Validation;

/// <summary>A measurement at a sea pixel of a scene.</summary>
/// <param name="Scene">The scene.</param>
/// <param name="Pixel">The pixel.</param>
/// <param name="Value">The measurement, in the series' units.</param>
/// <param name="Line">Where it came from, for the user to find it by.</param>
internal sealed record MatchUp(int Scene, int Pixel, double Value, int Line);

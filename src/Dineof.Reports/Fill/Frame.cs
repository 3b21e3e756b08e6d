using Dineof.Reports.Plots;

namespace Dineof.Reports.Fill;

/// <summary>A <see cref="SceneRaster"/> in its packed form.</summary>
internal sealed record Frame(int Scene, Interval ValueRange, Interval ErrorRange, byte[] Packed);

namespace Dineof.Formats;

/// <summary>A region in degrees, or in a projected grid's own units. A west edge beyond the east one crosses the date line.</summary>
/// <param name="West">The west edge.</param>
/// <param name="South">The south edge.</param>
/// <param name="East">The east edge.</param>
/// <param name="North">The north edge.</param>
public readonly record struct BoundingBox(double West, double South, double East, double North);

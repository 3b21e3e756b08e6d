namespace Dineof.Formats.Reading;

/// <summary>A region in degrees, or in a projected grid's own units. A west edge beyond the east one crosses the date line.</summary>
internal readonly record struct BoundingBox(double West, double South, double East, double North);

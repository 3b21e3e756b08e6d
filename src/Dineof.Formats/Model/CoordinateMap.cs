namespace Dineof.Formats.Model;

/// <summary>A two-dimensional coordinate, row by row.</summary>
internal sealed record CoordinateMap(string Name, double[] Values, Attributes Attributes);

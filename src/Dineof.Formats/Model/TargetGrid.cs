namespace Dineof.Formats;

/// <summary>Square cells in degrees, within four edges. A west edge beyond the east one crosses the date line.</summary>
/// <param name="West">The west edge.</param>
/// <param name="South">The south edge.</param>
/// <param name="East">The east edge.</param>
/// <param name="North">The north edge.</param>
/// <param name="Step">The size of a cell.</param>
public readonly record struct TargetGrid(double West, double South, double East, double North, double Step);

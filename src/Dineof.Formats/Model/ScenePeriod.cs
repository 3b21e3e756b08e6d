namespace Dineof.Formats.Model;

/// <summary>The stretch of time that a scene stands for, such as the eight days of a composite.</summary>
/// <param name="Start">Its start in UTC.</param>
/// <param name="End">Its end in UTC.</param>
/// <param name="AxisStart">Its start in the units of the series' <see cref="TimeAxis"/>.</param>
/// <param name="AxisEnd">Its end in those units.</param>
internal sealed record ScenePeriod(DateTime Start, DateTime End, double AxisStart, double AxisEnd);

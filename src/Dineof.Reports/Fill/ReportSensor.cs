using Dineof.Sensors;

namespace Dineof.Reports;

/// <summary>A further source of the main variable, with its figures in the transform's units.</summary>
/// <param name="Name">What the user calls it.</param>
/// <param name="Gain">The reference's change for a change of 1 in it.</param>
/// <param name="Noise">Its RMS difference from the reference, once calibrated.</param>
/// <param name="Scenes">What it gave each scene.</param>
internal sealed record ReportSensor(string Name, double Gain, double Noise, IReadOnlyList<SensorTally> Scenes);

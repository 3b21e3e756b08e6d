using Dineof.Sensors;

namespace Dineof.Workflows.Observations;

/// <summary>A further sensor, ready to be merged.</summary>
/// <param name="Name">What the outputs call it.</param>
/// <param name="Basis">What its calibration rests on.</param>
/// <param name="Blend">Null where it is left out.</param>
/// <param name="Scenes">What it gave each scene that has been read whole.</param>
internal sealed record CalibratedSensor(string Name, CalibrationBasis Basis, SensorBlend? Blend, SensorTally[] Scenes)
{
    public SensorTally Total => Scenes.Aggregate(SensorTally.Join);

    /// <summary>Its RMS difference from the reference once calibrated, in the transform's units.</summary>
    public double Noise => Blend?.Calibration.Noise ?? double.NaN;

    public double Gain => Blend?.Calibration.Gain ?? double.NaN;
}

using Dineof.Common;
using Dineof.Sensors;

namespace Dineof.Workflows.Observations;

/// <summary>A <see cref="SensorCalibration"/> as tile plans and the daily state hold it. The names are part of those formats.</summary>
internal sealed record StoredCalibration(string Basis, double Gain, double Pivot, double Noise, double[][] Offsets)
{
    public double ReferenceNoise { get; init; }

    public double SensorNoise { get; init; }

    public double NoiseBeyondStated { get; init; }

    public static StoredCalibration Of(CalibrationBasis basis, SensorCalibration calibration) =>
        new(ValueParsers.Spell(basis), calibration.Gain, calibration.Pivot, calibration.Noise, calibration.Offsets)
        {
            ReferenceNoise = calibration.Noises.Reference,
            SensorNoise = calibration.Noises.Sensor,
            NoiseBeyondStated = calibration.Noises.BeyondStated,
        };

    public SensorCalibration ToCalibration() =>
        new(Gain, Pivot, Noise, Offsets) { Noises = new(ReferenceNoise, SensorNoise, NoiseBeyondStated) };

    public PlannedCalibration ToPlanned() => new(ValueParsers.Choice<CalibrationBasis>(Basis), ToCalibration());
}

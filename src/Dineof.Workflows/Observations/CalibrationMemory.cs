using Dineof.Sensors;

namespace Dineof.Workflows.Observations;

/// <summary>Calibrations from an earlier run, by the sensor's name, and how they are to be used.</summary>
internal sealed record CalibrationMemory
{
    /// <summary>Those of a plan of tiles, for every scene. They are taken as they are.</summary>
    public IReadOnlyDictionary<string, PlannedCalibration> Planned { get; init; } = new Dictionary<string, PlannedCalibration>();

    /// <summary>Those of a daily job's last full fit, for its newest scene. They serve where too little is shared now.</summary>
    public IReadOnlyDictionary<string, SensorCalibration> Earlier { get; init; } = new Dictionary<string, SensorCalibration>();

    /// <summary>True where the scenes are only the newest, so that the earlier calibrations are continued in any case.</summary>
    public bool Continues { get; init; }

    /// <summary>Leaves out a sensor that cannot be calibrated, where it would otherwise be refused.</summary>
    public bool GoesOn { get; init; }
}

/// <summary>A calibration, and what it rests on.</summary>
internal sealed record PlannedCalibration(CalibrationBasis Basis, SensorCalibration Calibration);

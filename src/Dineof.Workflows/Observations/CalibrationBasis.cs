namespace Dineof.Workflows.Observations;

/// <summary>What a sensor's calibration rests on. The outputs spell these in lower case.</summary>
internal enum CalibrationBasis
{
    /// <summary>Nothing: the sensor is left out.</summary>
    None,

    /// <summary>The pixels that it shares with the sources before it.</summary>
    Shared,

    /// <summary>A fill of those sources, as it shares no pixels with them.</summary>
    Fill,

    /// <summary>The calibration of a daily job's last full fit, moved as far as the pixels shared since then ask.</summary>
    Kept,

    /// <summary>Nothing, and yet it is used: a satellite of the main input that never comes near the reference.</summary>
    Raw,
}

namespace Dineof.Sensors;

/// <summary>What a sensor gave one scene, or several.</summary>
/// <param name="Seen">Its observations.</param>
/// <param name="Used">Those that filled a gap of the sources before it.</param>
/// <param name="OffsetSum">The sum, over all of them, of what its slow calibration takes off.</param>
/// <param name="DifferenceSum">The sum, over the others, of how far it reads above those sources.</param>
internal readonly record struct SensorTally(long Seen, long Used, double OffsetSum, double DifferenceSum)
{
    public long Shared => Seen - Used;

    /// <summary>Its mean offset above the reference; NaN where it saw nothing.</summary>
    public double Offset => OffsetSum / Seen;

    /// <summary>Its mean difference at the shared pixels; NaN where there are none.</summary>
    public double Difference => DifferenceSum / Shared;

    public static SensorTally Join(SensorTally one, SensorTally other) =>
        new(one.Seen + other.Seen, one.Used + other.Used, one.OffsetSum + other.OffsetSum, one.DifferenceSum + other.DifferenceSum);
}

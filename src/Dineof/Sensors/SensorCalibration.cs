namespace Dineof.Sensors;

/// <summary>
/// Turns a sensor's reading x into the reference's: Pivot + Gain (x - Pivot) - offset, in the transform's units. The offset varies
/// slowly in space and time.
/// </summary>
/// <param name="Gain">The reference's change for a change of 1 in the sensor.</param>
/// <param name="Pivot">The sensor's mean.</param>
/// <param name="Noise">The RMS difference from the reference that is left, without the wild ones.</param>
/// <param name="Offsets">For each scene, one value for each node of a <see cref="NodeGrid"/>.</param>
internal sealed record SensorCalibration(double Gain, double Pivot, double Noise, double[][] Offsets)
{
    /// <summary>How much of that difference is whose.</summary>
    public SourceNoises Noises { get; init; }

    /// <summary>Only the newest offsets, which is all that later scenes need.</summary>
    public SensorCalibration Newest() => this with { Offsets = [Offsets[^1]] };

    /// <summary>Whether a stored one is whole, and of so many scenes on these nodes.</summary>
    public bool Suits(int scenes, NodeGrid nodes) =>
        double.IsFinite(Gain + Pivot + Noise + Noises.Reference + Noises.Sensor + Noises.BeyondStated) && Gain > 0
        && Offsets.Length == scenes
        && Array.TrueForAll(Offsets, map => map?.Length == nodes.Count && Array.TrueForAll(map, double.IsFinite));

    public double Apply(double reading, double offset) => Pivot + (Gain * (reading - Pivot)) - offset;
}

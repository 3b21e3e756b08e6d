namespace Dineof.Sensors;

/// <summary>The measured errors of a sensor and of the sources before it, in the transform's units. 0 stands for unknown.</summary>
/// <param name="Reference">Of those sources' pixels that state no error.</param>
/// <param name="Sensor">Of the sensor's pixels that state none.</param>
/// <param name="BeyondStated">What the sensor's other pixels have on top of the error that they state.</param>
internal readonly record struct SourceNoises(double Reference, double Sensor, double BeyondStated)
{
    public float OfReference(float stated) => float.IsNaN(stated) ? Known(Reference) : stated;

    public float OfSensor(double stated) => Known(double.IsNaN(stated) ? Sensor : double.Hypot(stated, BeyondStated));

    private static float Known(double noise) => (float)noise > 0 ? (float)noise : float.NaN;
}

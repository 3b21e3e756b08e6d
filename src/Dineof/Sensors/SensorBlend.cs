using Dineof.Scenes;

namespace Dineof.Sensors;

/// <summary>Puts a sensor's calibrated observations into the gaps of a scene. What the scene holds already stays as it is.</summary>
internal sealed class SensorBlend(SensorCalibration calibration, NodeGrid nodes, Transform transform)
{
    public SensorCalibration Calibration => calibration;

    /// <param name="scene">The scene's number.</param>
    /// <param name="area">The part of the grid that the values cover, from <see cref="SceneOffset.Around"/>.</param>
    /// <param name="sensor">The sensor's values, in the data's units.</param>
    /// <param name="merged">The values of the sources before it.</param>
    public SensorTally Add(int scene, Area area, ReadOnlySpan<float> sensor, Span<float> merged)
    {
        var offsets = calibration.Offsets[scene];
        var own = new SceneOffset(area, nodes.WrapsAround && area.Columns == nodes.Columns);
        var tally = default(SensorTally);
        foreach (var isFilling in (bool[])[false, true])
        {
            for (var pixel = 0; pixel < sensor.Length; pixel++)
            {
                if (!transform.Takes(sensor[pixel]) || transform.Takes(merged[pixel]) == isFilling)
                {
                    continue;
                }

                var row = area.FirstRow + (pixel / area.Columns);
                var column = area.FirstColumn + (pixel % area.Columns);
                var reading = transform.Forward(sensor[pixel]);
                var calibrated = calibration.Apply(reading, nodes.At(offsets, row, column));
                if (isFilling)
                {
                    merged[pixel] = (float)transform.InverseWithinFloats(calibrated - own.At(row, column));
                    tally = SensorTally.Join(tally, new(Seen: 1, Used: 1, reading - calibrated, DifferenceSum: 0));
                }
                else
                {
                    var known = transform.Forward(merged[pixel]);
                    own.Add(row, column, calibrated - known);
                    tally = SensorTally.Join(tally, new(Seen: 1, Used: 0, reading - calibrated, reading - known));
                }
            }

            if (!isFilling)
            {
                own.Smooth();
            }
        }

        return tally;
    }
}

using System.Buffers;
using Dineof.Scenes;

namespace Dineof.Sensors;

/// <summary>
/// Puts a sensor's calibrated observations into the gaps of a scene. The values that the scene holds already stay as they are, but
/// are shifted, for the fit, to their combination with the sensor's by inverse variance.
/// </summary>
internal sealed class SensorBlend(SensorCalibration calibration, NodeGrid nodes, Transform transform)
{
    public SensorCalibration Calibration => calibration;

    /// <param name="scene">The scene's number.</param>
    /// <param name="area">The part of the grid that the values cover, from <see cref="SceneOffset.Around"/>.</param>
    /// <param name="sensor">What the sensor saw.</param>
    /// <param name="merged">What the sources before it saw.</param>
    public SensorTally Add(int scene, Area area, WeighedScene sensor, WeighedScene merged)
    {
        var calibrated = ArrayPool<double>.Shared.Rent(area.Cells);
        var differences = ArrayPool<float>.Shared.Rent(area.Cells);
        var tally = Compare(scene, area, sensor.Values, merged.Values, calibrated, differences);
        var own = OffsetOf(area, differences);
        for (var pixel = 0; pixel < area.Cells; pixel++)
        {
            var isGap = !transform.Takes(merged.Values[pixel]);
            if (merged.WantsErrors && !isGap)
            {
                merged.Errors[pixel] = calibration.Noises.OfReference(merged.Errors[pixel]);
            }

            if (double.IsNaN(calibrated[pixel]) || !(isGap || merged.WantsErrors))
            {
                continue;
            }

            var value = calibrated[pixel] - own.At(area.FirstRow + (pixel / area.Columns), area.FirstColumn + (pixel % area.Columns));
            if (isGap)
            {
                merged.Values[pixel] = (float)transform.InverseWithinFloats(value);
            }

            if (merged.WantsErrors)
            {
                var shift = calibration.Gain * sensor.Shifts[pixel];
                var error = calibration.Noises.OfSensor(calibration.Gain * sensor.Errors[pixel]);
                (merged.Shifts[pixel], merged.Errors[pixel]) = isGap ? ((float)shift, error) : Combine(merged, pixel, value + shift, error);
            }
        }

        ArrayPool<double>.Shared.Return(calibrated);
        ArrayPool<float>.Shared.Return(differences);
        return tally;
    }

    /// <summary>Takes off the slow calibration, and notes how far that leaves the sensor above the others. Both are NaN in gaps.</summary>
    private SensorTally Compare(
        int scene, Area area, ReadOnlySpan<float> sensor, ReadOnlySpan<float> merged, Span<double> calibrated, Span<float> differences)
    {
        var tally = default(SensorTally);
        calibrated.Fill(double.NaN);
        differences.Fill(float.NaN);
        for (var pixel = 0; pixel < area.Cells; pixel++)
        {
            if (!transform.Takes(sensor[pixel]))
            {
                continue;
            }

            var (row, column) = Math.DivRem(pixel, area.Columns);
            var reading = transform.Forward(sensor[pixel]);
            var isShared = transform.Takes(merged[pixel]);
            var known = isShared ? transform.Forward(merged[pixel]) : double.NaN;
            var offset = nodes.At(calibration.Offsets[scene], area.FirstRow + row, area.FirstColumn + column);
            calibrated[pixel] = calibration.Apply(reading, offset);
            differences[pixel] = (float)(calibrated[pixel] - known);
            tally = SensorTally.Join(
                tally, new(Seen: 1, Used: isShared ? 0 : 1, reading - calibrated[pixel], isShared ? reading - known : 0));
        }

        return tally;
    }

    private SceneOffset OffsetOf(Area area, Span<float> differences)
    {
        WildDifferences.Remove(differences, area, calibration.Noise > 0 ? calibration.Noise : double.PositiveInfinity);
        var own = new SceneOffset(area, nodes.WrapsAround && area.Columns == nodes.Columns);
        for (var pixel = 0; pixel < area.Cells; pixel++)
        {
            if (float.IsFinite(differences[pixel]))
            {
                own.Add(area.FirstRow + (pixel / area.Columns), area.FirstColumn + (pixel % area.Columns), differences[pixel]);
            }
        }

        own.Smooth();
        return own;
    }

    /// <summary>
    /// Sources that differ by far more than their errors are not combined, as one is probably cloud. The earlier then stands, and the fit
    /// judges it as it does any observation. So too where either error is unknown.
    /// </summary>
    private (float Shift, float Error) Combine(WeighedScene merged, int pixel, double value, double error)
    {
        var shift = merged.Shifts[pixel];
        double known = merged.Errors[pixel];
        var difference = value - transform.Forward(merged.Values[pixel]) - shift;
        var joint = (known * known) + (error * error);
        return Math.Abs(difference) <= WildDifferences.Deviations * Math.Sqrt(joint)
            ? ((float)(shift + (difference * known * known / joint)), (float)(known * error / Math.Sqrt(joint)))
            : (shift, (float)known);
    }
}

using Dineof.Formats.Model;
using Dineof.Scenes;
using Dineof.Sensors;

namespace Dineof.Workflows.Observations;

/// <summary>
/// Calibrates each sensor in turn to the sources before it, so that one which never meets the reference can do so through another.
/// It holds two scenes at a time.
/// </summary>
internal sealed class SensorCalibrator(SourceSet set, SourceMerger merger, Transform transform, CalibrationMemory memory, int threads)
{
    private readonly NodeGrid _nodes = new(set.Description.Grid.Rows, set.Description.Grid.Columns, set.Description.Grid.WrapsAround);
    private readonly double[] _days = [.. set.Description.Scenes.Select(scene => scene.Day)];
    private readonly List<CalibratedSensor> _done = [];

    private delegate void PairTaker(int scene, WeighedScene sensor, WeighedScene reference);

    public List<Remark> Warnings { get; } = [];

    /// <exception cref="InvalidInputException">A sensor cannot be compared with the reference.</exception>
    public List<CalibratedSensor> Calibrate(CancellationToken cancellation)
    {
        foreach (var source in set.Sources.Skip(1))
        {
            var (basis, calibration) = Of(source, cancellation);
            var blend = calibration is null ? null : new SensorBlend(calibration, _nodes, transform);
            _done.Add(new(source.Name, basis, blend, new SensorTally[_days.Length]));
            if (basis == CalibrationBasis.Fill)
            {
                Warnings.Add(
                    $"'{source.Name}' shares almost no pixels with the reference, so it was calibrated against the reference's fill. "
                    + "Its noise includes that fill's error.");
            }
        }

        return _done;
    }

    private (CalibrationBasis, SensorCalibration?) Of(Source source, CancellationToken cancellation)
    {
        var key = set.KeyOf(source.Name);
        if (memory.Planned.GetValueOrDefault(key) is { } planned && planned.Calibration.Suits(_days.Length, _nodes))
        {
            return (planned.Basis, planned.Calibration);
        }

        if (source.Steps is null)
        {
            return (CalibrationBasis.None, null);
        }

        var earlier = memory.Earlier.GetValueOrDefault(key) is { } kept && kept.Suits(1, _nodes) ? kept : null;
        var shared = new SharedSums(_nodes, _days);
        var survey = new NoiseSurvey(_nodes.Columns);
        void Take(int scene, WeighedScene sensor, WeighedScene reference)
        {
            shared.Add(scene, sensor.Values, reference.Values, transform);
            survey.Add(sensor, reference);
        }

        ReadPairs(Take, cancellation);
        var continues = earlier is not null && memory.Continues;
        if (!continues && (earlier is null ? shared.Pixels >= SensorFit.LeastPixels : SensorFit.IsAmple(shared)))
        {
            var fitted = SensorFit.Afresh(shared);
            return (CalibrationBasis.Shared, fitted with { Noises = survey.Divide(fitted.Gain, fitted.Noise) });
        }

        if (!continues && shared.Pixels < SensorFit.LeastPixels && AgainstTheFill(cancellation) is { } throughTheFill)
        {
            return (CalibrationBasis.Fill, throughTheFill with { Noises = survey.Divide(gain: 1, difference: null) });
        }

        return earlier is not null ? (CalibrationBasis.Kept, SensorFit.Continue(earlier, shared)) : Uncalibrated(source);
    }

    private (CalibrationBasis, SensorCalibration?) Uncalibrated(Source source)
    {
        // Many a level holds nothing to compare, as one under the sea floor.
        if (set.Description.Levels is { } levels && set.Description.Level != levels.Surface && !source.Wanted.WasFound)
        {
            Warnings.Add($"'{source.Name}' overlaps the reference too little to be calibrated, and is left out.");
            return (CalibrationBasis.None, null);
        }

        if (source.Wanted.WasFound)
        {
            Warnings.Add($"'{source.Name}' overlaps the reference too little to be calibrated, and is taken as it is.");
            return (CalibrationBasis.Raw, new(Gain: 1, Pivot: 0, Noise: 0, Array.ConvertAll(_days, _ => new double[_nodes.Count])));
        }

        var cause = $"the sensor '{source.Name}' cannot be calibrated, as it overlaps the reference too little in space and time";
        if (!memory.GoesOn || set.Sources[0].Steps is null)
        {
            throw Refusal.Of(source.Path, $"{cause}. Give both a common region and period, or leave out that {OptionNames.Sensors}.");
        }

        Warnings.Add($"{source.Path}: {cause}. It is left out.");
        return (CalibrationBasis.None, null);
    }

    private SensorCalibration? AgainstTheFill(CancellationToken cancellation)
    {
        var comparison = new ThroughTheFill(_nodes, _days, transform);
        ReadPairs((scene, sensor, reference) => comparison.Add(scene, sensor.Values, reference.Values), cancellation);
        return comparison.Calibrate(threads, cancellation);
    }

    /// <summary>Each scene of the next sensor, with that of the sources before it.</summary>
    private void ReadPairs(PairTaker take, CancellationToken cancellation)
    {
        var whole = new Area(0, 0, _nodes.Rows, _nodes.Columns);
        var sensor = new WeighedScene(new float[WeighedScene.Maps * whole.Cells], transform);
        var reference = new WeighedScene(new float[WeighedScene.Maps * whole.Cells], transform);
        var blends = _done.ConvertAll(done => done.Blend);
        for (var scene = 0; scene < _days.Length; scene++)
        {
            cancellation.ThrowIfCancellationRequested();
            merger.Merge(scene, whole, blends, reference, seenBy: []);
            merger.Read(_done.Count + 1, scene, whole, sensor);
            take(scene, sensor, reference);
        }
    }
}

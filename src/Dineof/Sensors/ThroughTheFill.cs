using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Sensors;

/// <summary>
/// Compares a sensor that never sees a pixel together with the reference, as when they take turns, with a fill of the reference.
/// Offsets are broad, so every few pixels suffice, and the fill is a small one however large the grid.
/// </summary>
internal sealed class ThroughTheFill
{
    private const int MostPixelsASide = 80;

    /// <summary>Further than so many scenes from the reference's view of a pixel, a fill knows too little of it. A judgement.</summary>
    private const int MostScenesAway = 4;

    private readonly NodeGrid _nodes;
    private readonly IReadOnlyList<double> _days;
    private readonly Transform _transform;
    private readonly int _stride;
    private readonly int _rows;
    private readonly int _columns;
    private readonly float[][] _sensor;
    private readonly float[][] _reference;

    public ThroughTheFill(NodeGrid nodes, IReadOnlyList<double> days, Transform transform)
    {
        _nodes = nodes;
        _days = days;
        _transform = transform;
        _stride = (Math.Max(nodes.Rows, nodes.Columns) + MostPixelsASide - 1) / MostPixelsASide;
        _rows = (nodes.Rows + _stride - 1) / _stride;
        _columns = (nodes.Columns + _stride - 1) / _stride;
        _sensor = new float[days.Count][];
        _reference = new float[days.Count][];
    }

    /// <summary>Takes two whole scenes, in the data's units. Every scene must be given.</summary>
    public void Add(int scene, ReadOnlySpan<float> sensor, ReadOnlySpan<float> reference)
    {
        _sensor[scene] = Thinned(sensor);
        _reference[scene] = Thinned(reference);
    }

    /// <summary>Null where too little of the sensor lies near the reference in space and time.</summary>
    public SensorCalibration? Calibrate(int threads, CancellationToken cancellation)
    {
        var near = Enumerable.Range(0, _days.Count).Select(NearTheReference).ToList();
        if (near.Sum(pixels => pixels.Length) < SensorFit.LeastPixels || Fill(threads, cancellation) is not { } filled)
        {
            return null;
        }

        var shared = new SharedSums(_nodes, _days);
        foreach (var (scene, pixels) in near.Index())
        {
            var values = filled.Read(scene);
            var compared = Array.ConvertAll(values, _ => float.NaN);
            Array.ForEach(pixels, pixel => compared[pixel] = values[pixel]);
            shared.Add(scene, _sensor[scene], compared, Transform.None, _stride);
        }

        return SensorFit.Afresh(shared, fitsGain: false);
    }

    private int[] NearTheReference(int scene)
    {
        var around = _reference[Math.Max(0, scene - MostScenesAway)..Math.Min(_days.Count, scene + MostScenesAway + 1)];
        return
        [
            .. Enumerable.Range(0, _rows * _columns)
                .Where(pixel => float.IsFinite(_sensor[scene][pixel]) && Array.Exists(around, other => float.IsFinite(other[pixel]))),
        ];
    }

    /// <summary>Null where the reference has too few observations for a fill.</summary>
    private FilledSeries? Fill(int threads, CancellationToken cancellation)
    {
        try
        {
            var options = new FillOptions { MaxModes = 8, Threads = threads };
            return GapFiller.Fill([new(new(_rows, _columns, _reference, _days))], options, progress: null, cancellation).Variables[0];
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private float[] Thinned(ReadOnlySpan<float> values)
    {
        var thinned = new float[_rows * _columns];
        for (var pixel = 0; pixel < thinned.Length; pixel++)
        {
            var value = values[(pixel / _columns * _stride * _nodes.Columns) + (pixel % _columns * _stride)];
            thinned[pixel] = _transform.Takes(value) ? (float)_transform.Forward(value) : float.NaN;
        }

        return thinned;
    }
}

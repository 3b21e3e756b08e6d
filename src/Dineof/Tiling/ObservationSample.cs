using Dineof.Scenes;

namespace Dineof.Tiling;

/// <summary>Counts the observations of some area, and keeps an even sample of them in the transform's units.</summary>
internal sealed class ObservationSample(int scenes, Transform transform)
{
    private const int MostKept = 1 << 18;

    private readonly HashSet<int> _observedScenes = [];
    private List<(int Scene, double Value)> _values = [];
    private long _step = 1;

    public int Scenes => scenes;

    /// <summary>The number of observations, kept or not.</summary>
    public long Count { get; private set; }

    /// <summary>The number of scenes with any observation.</summary>
    public int ObservedScenes => _observedScenes.Count;

    public IReadOnlyList<(int Scene, double Value)> Values => _values;

    /// <param name="scene">The scene, which may lie before the first or after the last.</param>
    /// <param name="values">Some of its values.</param>
    /// <param name="sea">Which of them to use.</param>
    /// <param name="background">If given, the departures from it are kept.</param>
    public void Add(int scene, ReadOnlySpan<float> values, ReadOnlySpan<bool> sea, ReadOnlySpan<float> background = default)
    {
        var before = Count;
        for (var pixel = 0; pixel < sea.Length; pixel++)
        {
            var value = sea[pixel] ? transform.Forward(values[pixel]) : double.NaN;
            value -= background.IsEmpty ? 0 : transform.Forward(background[pixel]);
            if (double.IsFinite(value) && Count++ % _step == 0)
            {
                Keep(scene, value);
            }
        }

        if (Count > before)
        {
            _observedScenes.Add(scene);
        }
    }

    private void Keep(int scene, double value)
    {
        _values.Add((scene, value));
        if (_values.Count == MostKept)
        {
            _values = [.. _values.Where((_, place) => place % 2 == 0)];
            _step *= 2;
        }
    }
}

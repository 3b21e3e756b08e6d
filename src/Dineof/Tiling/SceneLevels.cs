using Dineof.Filling.Packing;
using Dineof.Scenes;

namespace Dineof.Tiling;

/// <summary>The mean of each scene's observations over some area, and their overall spread, in the transform's units.</summary>
internal sealed class SceneLevels(int scenes, Transform transform)
{
    /// <summary>The overall mean counts as this many observations in each scene, so a scene with few or none leans on it.</summary>
    private const double PriorCount = 3;

    private readonly double[] _sums = new double[scenes];
    private readonly long[] _counts = new long[scenes];
    private double _mean, _squares;

    public long Count { get; private set; }

    public double Spread => Math.Sqrt(_squares / Math.Max(1, Count - 1));

    public double this[int scene] => (_sums[scene] + (PriorCount * _mean)) / (_counts[scene] + PriorCount);

    /// <summary>The number of scenes with any observation.</summary>
    public int ObservedScenes => _counts.Count(count => count > 0);

    /// <param name="scene">The scene. One outside the range of the levels counts towards the overall mean alone.</param>
    /// <param name="values">Some of its values.</param>
    /// <param name="sea">Which of them to use.</param>
    public void Add(int scene, ReadOnlySpan<float> values, ReadOnlySpan<bool> sea)
    {
        for (var pixel = 0; pixel < sea.Length; pixel++)
        {
            if (sea[pixel] && FieldPart.Transformed(values[pixel], transform) is var value && double.IsFinite(value))
            {
                var step = value - _mean;
                _mean += step / ++Count;
                _squares += step * (value - _mean);
                if (scene >= 0 && scene < scenes)
                {
                    _sums[scene] += value;
                    _counts[scene]++;
                }
            }
        }
    }
}

using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Tiling;

/// <summary>The mean of each scene's observations over some area, and their overall spread, in the transform's units.</summary>
internal sealed class SceneLevels(int scenes, Transform transform)
{
    /// <summary>The overall mean counts as this many observations in each scene, which steadies one with few. A judgement.</summary>
    private const double PriorCount = 3;

    private readonly double[] _sums = new double[scenes];
    private readonly long[] _counts = new long[scenes];
    private RunningMoments _overall;

    public long Count => _overall.Count;

    public double Spread => Math.Sqrt(_overall.Squares / Math.Max(1, Count - 1));

    public double this[int scene] => (_sums[scene] + (PriorCount * _overall.Mean)) / (_counts[scene] + PriorCount);

    /// <summary>The number of scenes with any observation.</summary>
    public int ObservedScenes => _counts.Count(count => count > 0);

    /// <param name="scene">The scene. One outside the range of the levels counts towards the overall mean alone.</param>
    /// <param name="values">Some of its values.</param>
    /// <param name="sea">Which of them to use.</param>
    /// <param name="background">If given, the levels are those of the departures from it.</param>
    public void Add(int scene, ReadOnlySpan<float> values, ReadOnlySpan<bool> sea, ReadOnlySpan<float> background = default)
    {
        for (var pixel = 0; pixel < sea.Length; pixel++)
        {
            var value = sea[pixel] ? transform.Forward(values[pixel]) : double.NaN;
            value -= background.IsEmpty ? 0 : transform.Forward(background[pixel]);
            if (double.IsFinite(value))
            {
                _overall.Add(value);
                if (scene >= 0 && scene < scenes)
                {
                    _sums[scene] += value;
                    _counts[scene]++;
                }
            }
        }
    }
}

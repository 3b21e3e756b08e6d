using Dineof.Kernels;

namespace Dineof.Tiling;

/// <summary>
/// The mean of each scene's observations over some area, and their overall spread, in the transform's units. No fit has vetted these
/// observations, so wild ones are left out here.
/// </summary>
internal sealed class SceneLevels
{
    /// <summary>The overall mean counts as this many observations in each scene, which steadies one with few. A judgement.</summary>
    private const double PriorCount = 3;

    /// <summary>A value is wild beyond so many times the usual range, which leaves out this share at each end. Judgements.</summary>
    private const double WildRanges = 3, UnusualShare = 0.05;

    private readonly double[] _sums;
    private readonly long[] _counts;
    private readonly double _lowest, _highest;
    private readonly RunningMoments _overall;

    /// <param name="sample">Holds at least one observation.</param>
    public SceneLevels(ObservationSample sample)
    {
        double[] sorted = [.. sample.Values.Select(each => each.Value).Order()];
        var unusual = Math.Min((int)Math.Ceiling(UnusualShare * sorted.Length), sorted.Length / 4);
        var margin = WildRanges * (sorted[^(unusual + 1)] - sorted[unusual]);
        _lowest = sorted[unusual] - margin;
        _highest = sorted[^(unusual + 1)] + margin;
        _sums = new double[sample.Scenes];
        _counts = new long[sample.Scenes];
        var overall = default(RunningMoments);
        foreach (var (scene, value) in sample.Values.Where(each => !IsWild(each.Value)))
        {
            overall.Add(value);
            if (scene >= 0 && scene < sample.Scenes)
            {
                _sums[scene] += value;
                _counts[scene]++;
            }
        }

        _overall = overall;
    }

    public double Spread => Math.Sqrt(_overall.Squares / Math.Max(1, _overall.Count - 1));

    public double this[int scene] => (_sums[scene] + (PriorCount * _overall.Mean)) / (_counts[scene] + PriorCount);

    public bool IsWild(double value) => value < _lowest || value > _highest;
}

using Dineof.Scenes;

namespace Dineof.Sensors;

/// <summary>
/// Fits a field that is smooth in space and time to the means of shared pixels, in three parts: a level that drifts, a fixed pattern,
/// and a pattern that changes with the weeks. Where nothing is shared the level is held, and the changing pattern fades.
/// </summary>
internal sealed class SlowField
{
    /// <summary>Judgements. Neighbouring pixels err alike, so a node with this many counts half as much as one with any number.</summary>
    private const double HalfWeightPixels = 16;

    /// <summary>The days over which a weight falls by e, for the level and for the changing pattern; at least so many steps.</summary>
    private const double LevelDays = 5, PatternDays = 15, LeastSteps = 2;

    /// <summary>The weight, in well-observed nodes, with which each part is drawn towards 0.</summary>
    private const double PatternDoubt = 4, LevelDoubt = 2;

    private readonly SharedSums _shared;
    private readonly double[][] _weights;
    private readonly double _step;

    public SlowField(SharedSums shared)
    {
        _shared = shared;
        _weights = Map((scene, node) => shared[scene, node].Count / (shared[scene, node].Count + HalfWeightPixels));
        _step = Spacing.MedianStep(shared.Days) ?? 1;
    }

    /// <summary>One value for each scene and node; 0 where nothing is shared.</summary>
    public double[][] Of(Func<SharedSums.PairSums, int, double> value) =>
        Map((scene, node) => _shared[scene, node].Count > 0 ? value(_shared[scene, node], node) : 0);

    /// <summary>The weighted sum of something over the scenes and nodes.</summary>
    public double Sum(Func<int, int, double> value) =>
        _weights.Select((weights, scene) => weights.Select((weight, node) => weight * value(scene, node)).Sum()).Sum();

    /// <param name="values">For each scene and node.</param>
    /// <param name="isCorrection">The values are departures from an earlier fit, so that even the level is drawn towards 0.</param>
    public double[][] Fit(double[][] values, bool isCorrection = false)
    {
        // The level and the fixed pattern are fitted in turn, as clouds make each scene show another part of the pattern.
        const int Rounds = 3;
        var pattern = new double[_shared.Nodes.Count];
        double[] levels = [];
        for (var round = 0; round < Rounds; round++)
        {
            levels = Levels(Map((scene, node) => values[scene][node] - pattern[node]), isCorrection ? LevelDoubt : 0);
            var correction = FixedPattern(Map((scene, node) => values[scene][node] - levels[scene] - pattern[node]));
            pattern = [.. pattern.Zip(correction, (earlier, more) => earlier + more)];
        }

        var changing = ChangingPattern(Map((scene, node) => values[scene][node] - levels[scene] - pattern[node]));
        return Map((scene, node) => levels[scene] + pattern[node] + changing[scene][node]);
    }

    private double[] Levels(double[][] values, double doubt)
    {
        var weighted = Map((scene, node) => _weights[scene][node] * values[scene][node]);
        var sums = OverTime([.. weighted.Select(scene => new[] { scene.Sum() })], LevelDays);
        var weights = OverTime([.. _weights.Select(scene => new[] { scene.Sum() })], LevelDays);

        // Years from any shared pixel the weights vanish, and the overall mean serves.
        const double Vanishing = 1e-100;
        var mean = doubt > 0 ? 0 : Sum((scene, node) => values[scene][node]) / Sum((_, _) => 1);
        return [.. sums.Zip(weights, (sum, weight) => (sum[0] + (Vanishing * mean)) / (weight[0] + Vanishing + doubt))];
    }

    private double[] FixedPattern(double[][] values)
    {
        double[] OverScenes(Func<int, int, double> value) => _shared.Nodes.Blur(
            [.. Enumerable.Range(0, _shared.Nodes.Count).Select(node => values.Select((_, scene) => value(scene, node)).Sum())]);
        var sums = OverScenes((scene, node) => _weights[scene][node] * values[scene][node]);
        return [.. sums.Zip(OverScenes((scene, node) => _weights[scene][node]), (sum, weight) => sum / (weight + PatternDoubt))];
    }

    private double[][] ChangingPattern(double[][] values)
    {
        double[][] Smooth(double[][] maps) => OverTime(Array.ConvertAll(maps, _shared.Nodes.Blur), PatternDays);
        var sums = Smooth(Map((scene, node) => _weights[scene][node] * values[scene][node]));
        var weights = Smooth(_weights);
        return Map((scene, node) => sums[scene][node] / (weights[scene][node] + PatternDoubt));
    }

    /// <summary>Sums under a two-sided exponential, by one sweep in each direction.</summary>
    private double[][] OverTime(double[][] maps, double days)
    {
        var scale = Math.Max(days, LeastSteps * _step);
        var sums = Array.ConvertAll(maps, map => (double[])map.Clone());
        foreach (var direction in (int[])[1, -1])
        {
            var carried = new double[maps[0].Length];
            for (var scene = direction > 0 ? 1 : maps.Length - 2; scene >= 0 && scene < maps.Length; scene += direction)
            {
                var decay = Math.Exp(-Math.Abs(_shared.Days[scene] - _shared.Days[scene - direction]) / scale);
                for (var node = 0; node < carried.Length; node++)
                {
                    carried[node] = decay * (carried[node] + maps[scene - direction][node]);
                    sums[scene][node] += carried[node];
                }
            }
        }

        return sums;
    }

    private double[][] Map(Func<int, int, double> value) =>
    [
        .. _shared.Days.Select((_, scene) => Enumerable.Range(0, _shared.Nodes.Count).Select(node => value(scene, node)).ToArray()),
    ];
}

using System.Runtime.InteropServices;
using Dineof.Filling.Multiscale.Kriging;

namespace Dineof.Filling.Multiscale.Combining;

/// <summary>
/// Learns a <see cref="Combination"/> from withheld pixels. The pixels of a scene err together, so scenes are what is counted, and each
/// figure is drawn towards its untested value where they are few. The constants are judgements.
/// </summary>
internal static class CombinationTraining
{
    /// <summary>The untested values count as so many scenes.</summary>
    private const double PriorScenes = 3, PriorErrorScenes = 10;

    /// <summary>Few lasting gaps are withheld. With less than this share of all squared moves, they hardly change their weight.</summary>
    private const double LeastRidge = 0.005;

    private const int Sweeps = 30;

    /// <summary>A Gaussian's central interval with this coverage reaches so many standard deviations to each side.</summary>
    private const double Coverage = 0.95, HalfWidth = 1.96;

    /// <summary>The weights where nothing could be withheld: the model of time serves the gaps that the modes cannot.</summary>
    public static readonly GapKinds Untested = new(Edge: 0, Deep: 0, Lasting: 1, Empty: 1);

    public static Combination Fit(IReadOnlyList<CombinationSample> samples)
    {
        var weights = FitWeights([.. samples], Untested.ToArray());
        var ofClouds = samples.Where(sample => sample.IsUnderCloud).ToList();
        var inTime = samples.Where(sample => !sample.IsUnderCloud).ToList();
        var before = ofClouds.Sum(sample => Squared(sample.Miss));
        var after = ofClouds.Sum(sample => Squared(sample.MissWith(weights)));
        var left = before > 0 && after > 0 ? Math.Pow(after / before, WeightOfData(ofClouds, PriorScenes) / 2) : 1;
        return new(weights, left, FitErrorFactor(inTime, weights));
    }

    private static double Squared(double value) => value * value;

    /// <summary>From 0 with no scenes towards 1 with many.</summary>
    private static double WeightOfData(IEnumerable<CombinationSample> samples, double priorScenes)
    {
        var scenes = samples.DistinctBy(sample => sample.Scene).Count();
        return scenes / (scenes + priorScenes);
    }

    /// <summary>Least squares with each weight from 0 to 1, one weight after another. That of empty scenes stays 1.</summary>
    private static GapKinds FitWeights(IReadOnlyList<CombinationSample> samples, double[] prior)
    {
        var products = new double[prior.Length, prior.Length];
        var rightSide = new double[prior.Length];
        Dictionary<int, double[]> says = [];
        foreach (var sample in samples)
        {
            var kinds = sample.Gap.Kinds;
            ReadOnlySpan<double> shares = [kinds.Edge, kinds.Deep, kinds.Lasting, kinds.Empty];
            var ofScene = CollectionsMarshal.GetValueRefOrAddDefault(says, sample.Scene, out _) ??= new double[prior.Length];
            for (var i = 0; i < shares.Length; i++)
            {
                rightSide[i] += shares[i] * sample.Move * sample.Miss;
                ofScene[i] += shares[i] * shares[i] * sample.Move * sample.Move;
                for (var j = 0; j < shares.Length; j++)
                {
                    products[i, j] += shares[i] * shares[j] * sample.Move * sample.Move;
                }
            }
        }

        var leastRidge = LeastRidge * samples.Sum(sample => Squared(sample.Move));
        double Ridge(int kind) => (prior[kind] * leastRidge) + (products[kind, kind] * PriorScenes / EffectiveScenes(says.Values, kind));
        double[] ridges = [.. Enumerable.Range(0, prior.Length).Select(Ridge)];
        double[] weights = [.. prior];
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (var kind in Enumerable.Range(0, weights.Length - 1).Where(kind => products[kind, kind] > 0))
            {
                var ofOthers = weights.Select((weight, other) => other == kind ? 0 : weight * products[kind, other]).Sum();
                var best = (rightSide[kind] - ofOthers + (ridges[kind] * prior[kind])) / (products[kind, kind] + ridges[kind]);
                weights[kind] = Math.Clamp(best, 0, 1);
            }
        }

        return new((float)weights[0], (float)weights[1], (float)weights[2], (float)weights[3]);
    }

    /// <summary>How many scenes have a say in a kind's weight: 1 where one outweighs all others.</summary>
    private static double EffectiveScenes(IEnumerable<double[]> byScene, int kind)
    {
        double[] says = [.. byScene.Select(ofScene => ofScene[kind])];
        return says.Sum() > 0 ? Math.Pow(says.Sum(), 2) / says.Sum(say => say * say) : 1;
    }

    private static double FitErrorFactor(List<CombinationSample> samples, GapKinds weights)
    {
        double[] ratios = [.. samples.Select(sample => Math.Abs(sample.MissWith(weights)) / Math.Sqrt(sample.Gap.Variance))];
        Array.Sort(ratios);
        var factor = ratios.ElementAtOrDefault((int)(Coverage * ratios.Length)) / HalfWidth;
        return factor > 0 && double.IsFinite(factor) ? Math.Pow(factor, WeightOfData(samples, PriorErrorScenes)) : 1;
    }
}

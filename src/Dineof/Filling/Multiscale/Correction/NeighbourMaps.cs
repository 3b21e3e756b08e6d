using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Correction;

/// <summary>
/// Writes those of the correction's maps that are sums over many scenes or modes. Reading all those is most of the cost, so a few scenes
/// share one reading. The scales in time only have to span the range that matters, and are judgements.
/// </summary>
internal sealed class NeighbourMaps(Domain domain, LowRank modes)
{
    /// <summary>How many scenes on each side the means over time take in: twice the longest time scale.</summary>
    public const int Neighbours = 20;

    /// <summary>The τ of the three means over time and of the neighbours' support, in median time steps.</summary>
    private const float ShortTime = 0.7f, MediumTime = 3, LongTime = 10, SupportTime = 1.5f;

    /// <summary>Added to the sums of the weights in time, which draws a mean towards zero where neighbours are few.</summary>
    private const double MeanDamping = 0.1;

    /// <summary>A neighbour that weighs less is not worth reading.</summary>
    private const double NegligibleWeight = 0.02;

    private readonly (CorrectionTerm Term, TimeKernel Kernel)[] _timeMeans =
    [
        (CorrectionTerm.ShortTimeMean, new(domain.Field, ShortTime)),
        (CorrectionTerm.MediumTimeMeanFine, new(domain.Field, MediumTime)),
        (CorrectionTerm.LongTimeMean, new(domain.Field, LongTime)),
    ];

    private readonly TimeKernel _supportKernel = new(domain.Field, SupportTime);

    /// <summary>The terms that it writes. Of the predictors, it writes <see cref="ErrorPredictor.SupportInTime"/>.</summary>
    public static CorrectionTerm[] Terms { get; } =
        [CorrectionTerm.ShortTimeMean, CorrectionTerm.MediumTimeMeanFine, CorrectionTerm.LongTimeMean, CorrectionTerm.Modes];

    private PackedField Field => domain.Field;

    /// <param name="scenes">Rising.</param>
    /// <param name="maps">One for each of them.</param>
    /// <param name="worker">The caller's number.</param>
    public void Write(int[] scenes, CorrectionMaps[] maps, int worker)
    {
        var first = Math.Max(0, scenes[0] - Neighbours);
        var count = Math.Min(Field.Count, scenes[^1] + Neighbours + 1) - first;
        List<double[]> meanWeights = [];
        List<float[]> means = [];
        var amplitudes = new double[scenes.Length][];
        var ofModes = new float[scenes.Length][];
        var supportWeights = new double[scenes.Length][];
        for (var i = 0; i < scenes.Length; i++)
        {
            foreach (var (term, kernel) in _timeMeans)
            {
                meanWeights.Add(AsMeanOfAnomalies(WeightsAround(kernel, scenes[i], first, count)));
                means.Add(maps[i][term]);
            }

            amplitudes[i] = modes.Amplitudes[scenes[i]];
            ofModes[i] = maps[i][CorrectionTerm.Modes];
            supportWeights[i] = WeightsAround(_supportKernel, scenes[i], first, count);
        }

        float[][] scenesAndMean = [.. Field.Values.AsSpan(first, count), modes.Mean];
        var toMeans = WeightMatrix.Of([.. meanWeights], scenesAndMean.Length);
        var toModes = WeightMatrix.Of(amplitudes, modes.Loadings.Length);
        var workers = domain.Workers;
        foreach (var at in new Segments(0, Field.Width))
        {
            SceneProducts.Combine(toModes, modes.Loadings, ofModes, at, workers, worker);
            SceneProducts.Combine(toMeans, scenesAndMean, CollectionsMarshal.AsSpan(means), at, workers, worker);
            for (var i = 0; i < scenes.Length; i++)
            {
                WriteSupport(supportWeights[i], first, at, maps[i]);
            }
        }
    }

    /// <summary>Scales weights to a damped mean, and adds a last one that takes the pixel means away.</summary>
    private static double[] AsMeanOfAnomalies(double[] weights)
    {
        var total = TensorPrimitives.Sum<double>(weights);
        double[] scaled = [.. weights, -total];
        TensorPrimitives.Divide<double>(scaled, MeanDamping + total, scaled);

        // After a long break a weight can be too small for a normal float, and multiplying by such a number is very slow.
        return Array.ConvertAll(scaled, weight => Math.Abs(weight) < 1e-9 ? 0 : weight);
    }

    /// <summary>A scene's weights on so many scenes from the first on, with 0 beyond its own neighbours.</summary>
    private static double[] WeightsAround(TimeKernel kernel, int scene, int first, int count)
    {
        var weights = kernel.Weights(scene, first, count);
        weights.AsSpan(..Math.Max(0, scene - Neighbours - first)).Clear();
        weights.AsSpan(Math.Min(count, scene + Neighbours + 1 - first)..).Clear();
        return weights;
    }

    /// <summary>At each pixel, the sum of the weights of the neighbours that observe it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteSupport(double[] weights, int first, Segments.Segment at, CorrectionMaps maps)
    {
        var support = at.Of(maps[ErrorPredictor.SupportInTime]).Vectors();
        support.Clear();
        for (var other = first; other < first + weights.Length; other++)
        {
            if (weights[other - first] <= NegligibleWeight)
            {
                continue;
            }

            var weight = new Vector<float>((float)weights[other - first]);
            var observed = Field.Observed[other];
            for (var i = 0; i < support.Length; i++)
            {
                support[i] += weight & observed.Lanes(at.Start + (i * Vector<float>.Count));
            }
        }
    }
}

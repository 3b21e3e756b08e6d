using Dineof.Filling.Multiscale.Kriging;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Analysing;

/// <summary>
/// Estimates what one scene alone shows of one scale: its nugget. In a complete series x with the covariance C, that is N C⁻¹ x, with N
/// the nugget's variance. So it is a weighted sum of the scene and its neighbours, the same at every pixel, and 0 where N is.
/// </summary>
/// <param name="First">The first of those scenes.</param>
/// <param name="Weights">One for each of them. They add up to 0, so whatever lasts is left alone.</param>
/// <param name="VarianceFromOthers">That of the error with which the neighbours predict the scene.</param>
internal sealed record TransientFilter(int First, double[] Weights, double VarianceFromOthers)
{
    /// <summary>So many scenes on each side are taken in. Further ones have next to no weight.</summary>
    private const int Neighbours = 10;

    /// <summary>The pixel's mean is unknown, which is as if it varied so many times more than all else.</summary>
    private const double UnknownMean = 1e4;

    public static TransientFilter For(int scene, TimeCovariance covariance, IReadOnlyList<double> days)
    {
        var first = Math.Max(0, scene - Neighbours);
        var count = Math.Min(days.Count, scene + Neighbours + 1) - first;
        var matrix = new double[count * count];

        // A little more than the nugget keeps scenes of one time apart, and a nugget of 0 solvable.
        var own = covariance.Nugget + (1e-8 * covariance.Spread);
        for (var row = 0; row < count; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                var shared = covariance.Shared(days[first + row] - days[first + column]) + (UnknownMean * covariance.Spread);
                matrix[(row * count) + column] = matrix[(column * count) + row] = shared + (row == column ? own : 0);
            }
        }

        var weights = new double[count];
        weights[scene - first] = 1;
        DenseAlgebra.Cholesky(matrix, count);
        DenseAlgebra.CholeskySolve(matrix, count, weights);
        return new(first, Array.ConvertAll(weights, weight => covariance.Nugget * weight), 1 / weights[scene - first]);
    }

    /// <summary>The filter that gives the difference of two for one scene.</summary>
    public TransientFilter Less(TransientFilter other) =>
        this with { Weights = [.. Weights.Zip(other.Weights, (own, taken) => own - taken)] };

    /// <summary>The transient part of a series that has a number for each scene.</summary>
    public double Of(double[] series) => Weights.Select((weight, index) => weight * series[First + index]).Sum();

    /// <summary>Adds that of a segment of some packed maps.</summary>
    public void Add(float[][] maps, Segments.Segment at, Span<float> into) =>
        SceneProducts.Sum(Weights, maps.AsSpan(First, Weights.Length), at.Start, into, clear: false);
}

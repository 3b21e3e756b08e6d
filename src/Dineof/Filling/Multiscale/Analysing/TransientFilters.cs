using Dineof.Filling.Multiscale.Kriging;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Analysing;

/// <summary>Makes each scene's <see cref="TransientFilter"/> for one scale. Calls may run concurrently.</summary>
internal sealed class TransientFilters(TimeCovariance covariance, IReadOnlyList<double> days)
{
    /// <summary>So many scenes on each side are taken in. Further ones have next to no weight.</summary>
    private const int Neighbours = 10;

    /// <summary>The pixel's mean is unknown, which is as if it varied so many times more than all else.</summary>
    private const double UnknownMean = 1e4;

    /// <summary>The last one that was made. Where the steps are even, it serves nearly every scene.</summary>
    private Made? _last;

    public TransientFilter For(int scene)
    {
        var first = Math.Max(0, scene - Neighbours);
        var lags = new double[Math.Min(days.Count, scene + Neighbours + 1) - first];
        for (var index = 0; index < lags.Length; index++)
        {
            lags[index] = days[first + index] - days[scene];
        }

        var made = _last;
        if (made is null || made.Own != scene - first || !made.Lags.AsSpan().SequenceEqual(lags))
        {
            _last = made = Make(lags, own: scene - first);
        }

        return new(first, made.Weights, made.VarianceFromOthers);
    }

    private Made Make(double[] lags, int own)
    {
        var count = lags.Length;
        var matrix = new double[count * count];

        // A little more than the nugget keeps scenes of one time apart, and a nugget of 0 solvable.
        var unshared = covariance.Nugget + (1e-8 * covariance.Spread);
        for (var row = 0; row < count; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                var shared = covariance.Shared(lags[row] - lags[column]) + (UnknownMean * covariance.Spread);
                matrix[(row * count) + column] = matrix[(column * count) + row] = shared + (row == column ? unshared : 0);
            }
        }

        var weights = new double[count];
        weights[own] = 1;
        DenseAlgebra.Cholesky(matrix, count);
        DenseAlgebra.CholeskySolve(matrix, count, weights);
        return new(lags, own, Array.ConvertAll(weights, weight => covariance.Nugget * weight), 1 / weights[own]);
    }

    /// <summary>A filter, with the days from its scene to each neighbour, and the scene's own place among them.</summary>
    private sealed record Made(double[] Lags, int Own, double[] Weights, double VarianceFromOthers);
}

using System.Numerics.Tensors;
using Dineof.Eofs.Solver;
using Dineof.Kernels;

namespace Dineof.Eofs.Preparation;

/// <summary>
/// The weighted least-squares fit of the time terms. They are fitted together, as a trend and a cycle alias over a few years.
/// </summary>
internal sealed class TimeFit
{
    private readonly double[][] _terms;

    /// <summary>The rows of the pseudo-inverse: a series' product with each is that term's coefficient.</summary>
    private readonly double[][] _filters;

    public TimeFit(TimeTerms terms, IReadOnlyList<double> days, double[] weights)
    {
        _terms = terms.Over(days);
        _filters = _terms.Length == 0 ? [] : PseudoInverse(_terms, weights, terms.HasTrend ? days[^1] - days[0] : 1);
    }

    /// <summary>Subtracts the terms, with the given coefficients, from a series.</summary>
    public static void Subtract(double[] series, double[][] terms, ReadOnlySpan<double> coefficients)
    {
        for (var term = 0; term < terms.Length; term++)
        {
            TensorPrimitives.MultiplyAdd(terms[term], -coefficients[term], series, series);
        }
    }

    /// <summary>Leaves the anomalies in the series, and returns the coefficients of what was removed.</summary>
    public double[] Remove(double[] series)
    {
        double[] coefficients = [.. _filters.Select(filter => TensorPrimitives.Dot<double>(filter, series))];
        Subtract(series, _terms, coefficients);
        return coefficients;
    }

    /// <summary>Terms that the times cannot tell apart, as the harmonics of a series of summers, share their coefficient.</summary>
    private static double[][] PseudoInverse(double[][] terms, double[] weights, double trendSpan)
    {
        var count = terms.Length;
        double[] sizes = [.. Enumerable.Range(0, count).Select(term => term == 1 ? trendSpan : 1)];
        double[][] scaled = [.. terms.Select((term, j) => Vectors.Scaled(term, 1 / sizes[j]))];
        double[][] rooted = [.. scaled.Select(term => Vectors.Product(term, [.. weights.Select(Math.Sqrt)]))];
        var (values, vectors) = DenseAlgebra.SymmetricEigen(Dots.Table(rooted, rooted), count);
        var resolved = Enumerable.Range(0, count).Where(j => values[j] > 1e-9 * values[0]).ToArray();
        return [.. Enumerable.Range(0, count).Select(row =>
        {
            var inverse = Enumerable.Range(0, count)
                .Select(column => resolved.Sum(j => vectors[(j * count) + row] * vectors[(j * count) + column] / values[j]) / sizes[row]);
            return Vectors.Product(Vectors.Combine(scaled, [.. inverse]), weights);
        })];
    }
}

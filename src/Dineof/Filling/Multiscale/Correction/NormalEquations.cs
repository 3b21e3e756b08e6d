using System.Numerics.Tensors;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Correction;

/// <summary>The sums AᵀWA and AᵀWy of a weighted least-squares fit of targets y on rows of terms A.</summary>
internal sealed class NormalEquations(int terms)
{
    /// <summary>This share of the largest sum is added to the diagonal, so that a term that is always zero gets a weight of zero.</summary>
    private const double DiagonalFloor = 1e-6;

    private readonly double[] _matrix = new double[terms * terms];
    private readonly double[] _rightSide = new double[terms];

    public void Add(ReadOnlySpan<float> row, double target, double weight)
    {
        for (var term = 0; term < terms; term++)
        {
            var weighted = weight * row[term];
            var column = Column(term);
            for (var other = 0; other < column.Length; other++)
            {
                column[other] += weighted * row[other];
            }

            _rightSide[term] += weighted * target;
        }
    }

    public void Add(NormalEquations other)
    {
        TensorPrimitives.Add<double>(_matrix, other._matrix, _matrix);
        TensorPrimitives.Add<double>(_rightSide, other._rightSide, _rightSide);
    }

    /// <summary>The weights by ridge regression. The ridge is relative to each term's own size.</summary>
    public double[] Solve(double ridge)
    {
        double[] matrix = [.. _matrix];
        var floor = 1e-30 + (DiagonalFloor * matrix.Max());
        for (var diagonal = 0; diagonal < matrix.Length; diagonal += terms + 1)
        {
            matrix[diagonal] = (matrix[diagonal] + floor) * (1 + ridge);
        }

        double[] weights = [.. _rightSide];
        DenseAlgebra.Cholesky(matrix, terms);
        DenseAlgebra.CholeskySolve(matrix, terms, weights);
        return weights;
    }

    /// <summary>What weights x add to these rows' squared error, xᵀAᵀWA x - 2 xᵀAᵀWy: below 0 if they help.</summary>
    public double ChangeInError(double[] weights) =>
        weights.Select((weight, term) => weight * (TensorPrimitives.Dot<double>(Column(term), weights) - (2 * _rightSide[term]))).Sum();

    private Span<double> Column(int term) => _matrix.AsSpan(term * terms, terms);
}

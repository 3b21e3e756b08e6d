using System.Numerics;
using Dineof.Kernels;

namespace Dineof.Eofs.Solver;

/// <summary>The one solver: the leading singular values and time vectors of a data matrix, from the smaller of XXᵀ and XᵀX.</summary>
internal static class EofSolver
{
    /// <summary>Above this order the covariance matrix costs more to form than the iteration's products with the data do.</summary>
    public const int LargestCovariance = 2000;

    /// <summary>Up to this order a full decomposition is quick even on the managed provider.</summary>
    private const int LargestDense = 250;

    /// <summary>Eigenvalues under this share of the first are rounding.</summary>
    private const double RankCut = 1e-11;

    /// <summary>At most <paramref name="count"/> squared singular values, fewer if the rank is lower, with their right vectors.</summary>
    public static Eigenpairs Solve(DataMatrix matrix, int count, Workers workers, double tolerance = 1e-9)
    {
        var side = new MatrixSide(matrix, IsColumns: matrix.Columns <= matrix.Rows);
        var pairs = Decompose(side, (int)Math.Min((long)count * matrix.Parts, side.Count), workers, tolerance);
        var rank = pairs.Values.Count(value => value > RankCut * Math.Max(pairs.Values[0], 0));
        pairs = pairs with { Values = pairs.Values[..rank], Vectors = pairs.Vectors[..rank] };
        if (matrix.Parts == 2)
        {
            pairs = OneOfEachPair(pairs, count);
        }

        if (side.IsColumns)
        {
            return pairs;
        }

        var vectors = side.Other.Times(pairs.Vectors, workers);
        for (var j = 0; j < vectors.Length; j++)
        {
            Vectors.Orthonormalize(vectors[j], vectors.Take(j));
        }

        return pairs with { Vectors = vectors };
    }

    private static Eigenpairs Decompose(MatrixSide side, int count, Workers workers, double tolerance)
    {
        var order = side.Count;
        if (order <= Math.Max(LargestDense, 2 * BlockKrylov.BasisSize(count)))
        {
            var (values, vectors) = DenseAlgebra.SymmetricEigen([.. side.Gram(workers).SelectMany(row => row)], order);
            return new(values[..count], [.. vectors.Chunk(order).Take(count)], Converged: true);
        }

        if (order > LargestCovariance)
        {
            return BlockKrylov.Solve(block => side.Times(side.Other.Times(block, workers), workers), order, count, tolerance);
        }

        var covariance = new MatrixSide(new(side.Gram(workers)), IsColumns: false);
        return BlockKrylov.Solve(block => covariance.Times(block, workers), order, count, tolerance);
    }

    /// <summary>
    /// The real form of a complex matrix gives v and iv as two modes, and any mixtures of them where eigenvalues are equal.
    /// </summary>
    private static Eigenpairs OneOfEachPair(Eigenpairs pairs, int count)
    {
        List<double> values = [];
        List<double[]> spanned = [];
        foreach (var (value, vector) in pairs.Values.Zip(pairs.Vectors))
        {
            // Of a vector that only repeats an earlier mode, next to nothing is left.
            if (values.Count < count && Vectors.Orthonormalize(vector, spanned) > 0.01)
            {
                values.Add(value);
                spanned.AddRange(vector, Vectors.Turned(vector, Complex.ImaginaryOne));
            }
        }

        return new([.. values], [.. spanned.Where((_, j) => j % 2 == 0)], pairs.Converged);
    }
}

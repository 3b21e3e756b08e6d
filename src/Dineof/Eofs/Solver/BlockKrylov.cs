using System.Numerics.Tensors;
using Dineof.Kernels;

namespace Dineof.Eofs.Solver;

/// <summary>
/// The leading eigenpairs of a large positive semi-definite operator, by a restarted block Krylov iteration. A block, unlike the single
/// vector of Lanczos, finds every member of a group of equal eigenvalues, which waves and complex matrices always have.
/// </summary>
internal static class BlockKrylov
{
    /// <summary>Vectors beyond those wanted, which keep the last of them from converging slowly.</summary>
    private const int Spare = 6;

    private const int BlocksInBasis = 7;
    private const int BlocksKept = 2;
    private const int MaxRestarts = 100;

    /// <summary>The order of the dense eigenproblem that each restart solves. The operator's must be larger.</summary>
    public static int BasisSize(int count) => BlocksInBasis * (count + Spare);

    /// <summary>Iterates until every residual |Av - λv| is under <paramref name="tolerance"/> times λ.</summary>
    public static Eigenpairs Solve(Func<double[][], double[][]> apply, int order, int count, double tolerance)
    {
        var random = new Random(1);
        var block = Vectors.Zeros(count + Spare, order);
        foreach (var vector in block)
        {
            for (var i = 0; i < order; i++)
            {
                vector[i] = random.NextDouble() - 0.5;
            }
        }

        List<double[]> basis = [], images = [];
        for (var restart = 1; ; restart++)
        {
            while (block.Length > 0 && basis.Count + block.Length <= BasisSize(count))
            {
                var fresh = block.Where(vector => TryAppend(vector, basis)).ToArray();
                images.AddRange(apply(fresh));
                block = [.. images.TakeLast(fresh.Length).Select(image => image.ToArray())];
            }

            var size = basis.Count;
            var (values, weights) = DenseAlgebra.SymmetricEigen(Symmetric(Dots.Table([.. basis], [.. images]), size), size);
            var kept = Enumerable.Range(0, Math.Min(size, BlocksKept * (count + Spare)));
            basis = [.. kept.Select(j => Vectors.Combine(basis, weights.AsSpan(j * size, size)))];
            images = [.. kept.Select(j => Vectors.Combine(images, weights.AsSpan(j * size, size)))];
            block = [.. kept.Take(count + Spare).Select(j => Vectors.Combine([images[j], basis[j]], [1, -values[j]]))];

            // Rounding in the leading mode puts a floor under the residuals of very weak ones.
            var converged = Enumerable.Range(0, count)
                .All(j => TensorPrimitives.Norm<double>(block[j]) <= Math.Max(tolerance * values[j], 1e-13 * values[0]));
            if (converged || restart == MaxRestarts)
            {
                return new(values[..count], [.. basis.Take(count)], converged);
            }
        }
    }

    /// <summary>
    /// The second pass removes the rounding that the first one magnified. A vector that it shortens much held nothing new.
    /// </summary>
    private static bool TryAppend(double[] vector, List<double[]> basis)
    {
        var isNew = Vectors.Orthonormalize(vector, basis) > 0 && Vectors.Orthonormalize(vector, basis) > 0.5;
        if (isNew)
        {
            basis.Add(vector);
        }

        return isNew;
    }

    private static double[] Symmetric(double[] matrix, int order) =>
        [.. matrix.Select((value, at) => (value + matrix[(at % order * order) + (at / order)]) / 2)];
}

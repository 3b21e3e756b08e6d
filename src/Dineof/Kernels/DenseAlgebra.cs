using MathNet.Numerics.Providers.LinearAlgebra;
using MathNet.Numerics.Providers.OpenBLAS.LinearAlgebra;

namespace Dineof.Kernels;

/// <summary>
/// The small dense algebra, on Math.NET: its OpenBLAS provider where the native wrapper is present, else its managed one.
/// Matrices are column-major. The provider is held here rather than in Math.NET's global setting, which belongs to the host program.
/// </summary>
internal static class DenseAlgebra
{
    public static ILinearAlgebraProvider Provider { get; } = Choose();

    public static bool IsNative => Provider is not ManagedLinearAlgebraProvider;

    public static string ProviderName => IsNative ? "OpenBLAS" : "managed";

    /// <summary>
    /// The eigenvalues of a symmetric matrix, falling, and the unit eigenvectors: vector j is elements j·order to (j + 1)·order.
    /// </summary>
    public static (double[] Values, double[] Vectors) SymmetricEigen(double[] matrix, int order)
    {
        var solver = new SymmetricEigen(order);
        matrix.AsSpan(0, order * order).CopyTo(solver.Matrix);
        solver.Solve();
        var values = new double[order];
        var vectors = new double[order * order];
        for (var j = 0; j < order; j++)
        {
            values[j] = solver.Value(j);
            solver.Vector(j).CopyTo(vectors.AsSpan(j * order));
        }

        return (values, vectors);
    }

    /// <summary>Replaces a positive definite matrix by its lower Cholesky factor.</summary>
    public static void Cholesky(double[] matrix, int order) => Provider.CholeskyFactor(matrix, order);

    /// <summary>
    /// Replaces the columns of <paramref name="rightSides"/> by the solutions, given the factor from <see cref="Cholesky"/>.
    /// </summary>
    public static void CholeskySolve(double[] factor, int order, double[] rightSides) =>
        Provider.CholeskySolveFactored(factor, order, rightSides, rightSides.Length / order);

    private static ILinearAlgebraProvider Choose()
    {
        try
        {
            var native = OpenBlasLinearAlgebraControl.CreateNativeOpenBLAS();
            if (native.IsAvailable())
            {
                native.InitializeVerify();
                return native;
            }
        }
        catch (Exception error) when (error is NotSupportedException or DllNotFoundException or EntryPointNotFoundException)
        {
            // A wrapper that does not load is as good as none.
        }

        return ManagedLinearAlgebraProvider.Instance;
    }
}

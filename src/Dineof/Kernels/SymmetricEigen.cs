using Complex = System.Numerics.Complex;

namespace Dineof.Kernels;

/// <summary>Solves symmetric eigenproblems of one order again and again in the same buffers.</summary>
internal sealed class SymmetricEigen(int order)
{
    private readonly double[] _rising = new double[order * order];
    private readonly double[] _diagonal = new double[order * order];
    private readonly Complex[] _values = new Complex[order];

    /// <summary>The matrix to solve, which the caller fills.</summary>
    public double[] Matrix { get; } = new double[order * order];

    public void Solve() => DenseAlgebra.Provider.EigenDecomp(true, order, Matrix, _rising, _values, _diagonal);

    /// <summary>Eigenvalue j, counted from the largest.</summary>
    public double Value(int j) => _values[order - 1 - j].Real;

    public ReadOnlySpan<double> Vector(int j) => _rising.AsSpan((order - 1 - j) * order, order);
}

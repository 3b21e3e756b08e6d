using System.Numerics.Tensors;
using Dineof.Kernels;

namespace Dineof.Filling.Modes;

/// <summary>
/// Follows the leading eigenpairs of a positive semi-definite matrix A that changes slowly, from one product A Q a step.
/// In DINEOF, A is the covariance between scenes, and Q holds the temporal modes of the round before.
/// It takes the eigenpairs of the Nyström approximation AQ (QᵀAQ)⁻¹ (AQ)ᵀ, which lie a power step ahead of Q at no further
/// cost, and are exact once Q spans the range of A. A step costs order·size², never order² or order³.
/// </summary>
internal sealed class Subspace
{
    /// <summary>A is shifted by this share of its trace, which is above single-precision noise, so QᵀAQ is safe to invert.</summary>
    private const double Shift = 1e-6;

    private readonly double[] _pivots;
    private readonly SymmetricEigen _eigen;

    /// <param name="order">The length of a vector.</param>
    /// <param name="size">The number of vectors.</param>
    /// <param name="earlier">A subspace whose vectors are kept; any further ones start at random, from a fixed seed.</param>
    public Subspace(int order, int size, Subspace? earlier)
    {
        double[][] Block() => [.. Enumerable.Range(0, size).Select(_ => new double[order])];
        Vectors = Block();
        Images = Block();
        _pivots = new double[size];
        Values = new double[size];
        _eigen = new(size);
        var random = new Random(size);
        for (var j = 0; j < size; j++)
        {
            if (earlier is not null && j < earlier.Size)
            {
                earlier.Vectors[j].CopyTo(Vectors[j], 0);
                Values[j] = earlier.Values[j];
            }
            else
            {
                StartAtRandom(j, random);
            }
        }
    }

    public int Size => Values.Length;

    /// <summary>Q: orthonormal estimates of the eigenvectors.</summary>
    public double[][] Vectors { get; }

    /// <summary>Estimates of the eigenvalues, falling.</summary>
    public double[] Values { get; }

    /// <summary>A Q, which the caller computes before each <see cref="Step"/>.</summary>
    public double[][] Images { get; }

    public void Step()
    {
        var trace = 0.0;
        for (var j = 0; j < Size; j++)
        {
            trace += TensorPrimitives.Dot<double>(Vectors[j], Images[j]);
        }

        var shift = Math.Max(Shift * trace, 1e-30);
        for (var j = 0; j < Size; j++)
        {
            TensorPrimitives.MultiplyAdd<double>(Vectors[j], shift, Images[j], Images[j]);
        }

        // With QᵀAQ = C Cᵀ, B = AQ C⁻ᵀ has B Bᵀ equal to the approximation, so its left singular vectors are the ones wanted.
        DivideByFactor(shift / 2);
        Orthonormalise(shift / 2);
        for (var j = 0; j < Size; j++)
        {
            Values[j] = Math.Max(_eigen.Value(j) - shift, 0);
        }
    }

    /// <summary>Turns the images into B, one column of the Cholesky factor at a time. The floor keeps each pivot positive.</summary>
    private void DivideByFactor(double floor)
    {
        for (var j = 0; j < Size; j++)
        {
            for (var i = 0; i < j; i++)
            {
                // Qᵀ B = C is lower triangular, so column j loses whatever it has along the earlier vectors.
                var weight = TensorPrimitives.Dot<double>(Vectors[i], Images[j]) / _pivots[i];
                TensorPrimitives.MultiplyAdd<double>(Images[i], -weight, Images[j], Images[j]);
            }

            _pivots[j] = Math.Sqrt(Math.Max(TensorPrimitives.Dot<double>(Vectors[j], Images[j]), floor));
            TensorPrimitives.Divide<double>(Images[j], _pivots[j], Images[j]);
        }
    }

    /// <summary>With BᵀB = E Λ Eᵀ, sets Q to B E Λ^-½.</summary>
    private void Orthonormalise(double floor)
    {
        for (var a = 0; a < Size; a++)
        {
            for (var b = 0; b <= a; b++)
            {
                var product = TensorPrimitives.Dot<double>(Images[b], Images[a]);
                _eigen.Matrix[(a * Size) + b] = product;
                _eigen.Matrix[(b * Size) + a] = product;
            }
        }

        _eigen.Solve();
        for (var j = 0; j < Size; j++)
        {
            var weights = _eigen.Vector(j);
            var scale = 1 / Math.Sqrt(Math.Max(_eigen.Value(j), floor));
            Array.Clear(Vectors[j]);
            for (var i = 0; i < Size; i++)
            {
                TensorPrimitives.MultiplyAdd<double>(Images[i], weights[i] * scale, Vectors[j], Vectors[j]);
            }
        }
    }

    private void StartAtRandom(int j, Random random)
    {
        var vector = Vectors[j];
        for (var t = 0; t < vector.Length; t++)
        {
            vector[t] = random.NextDouble() - 0.5;
        }

        // Gram-Schmidt against the earlier vectors, twice over, as once leaves rounding errors.
        for (var i = 0; i < 2 * j; i++)
        {
            TensorPrimitives.MultiplyAdd<double>(Vectors[i % j], -TensorPrimitives.Dot<double>(Vectors[i % j], vector), vector, vector);
        }

        TensorPrimitives.Divide<double>(vector, TensorPrimitives.Norm<double>(vector), vector);
    }
}

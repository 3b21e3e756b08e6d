using System.Numerics;
using System.Numerics.Tensors;

namespace Dineof.Eofs.Solver;

/// <summary>Small helpers on vectors. A complex vector is stored as its real parts followed by its imaginary parts.</summary>
internal static class Vectors
{
    public static double[][] Zeros(int count, int length) => [.. Enumerable.Range(0, count).Select(_ => new double[length])];

    public static double[] Scaled(ReadOnlySpan<double> vector, double factor)
    {
        var scaled = new double[vector.Length];
        TensorPrimitives.Multiply(vector, factor, scaled);
        return scaled;
    }

    public static double[] Product(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var product = new double[first.Length];
        TensorPrimitives.Multiply(first, second, product);
        return product;
    }

    /// <summary>Σ weights[i] vectors[i].</summary>
    public static double[] Combine(IReadOnlyList<double[]> vectors, ReadOnlySpan<double> weights)
    {
        var sum = new double[vectors[0].Length];
        for (var i = 0; i < weights.Length; i++)
        {
            TensorPrimitives.MultiplyAdd(vectors[i], weights[i], sum, sum);
        }

        return sum;
    }

    /// <summary>A complex vector times a complex number.</summary>
    public static double[] Turned(ReadOnlySpan<double> vector, Complex factor)
    {
        var half = vector.Length / 2;
        var turned = Scaled(vector, factor.Real);
        TensorPrimitives.MultiplyAdd(vector[half..], -factor.Imaginary, turned.AsSpan(0, half), turned.AsSpan(0, half));
        TensorPrimitives.MultiplyAdd(vector[..half], factor.Imaginary, turned.AsSpan(half), turned.AsSpan(half));
        return turned;
    }

    /// <summary>Takes out what the orthonormal basis holds, scales the rest to unit length, and returns the length that it had.</summary>
    public static double Orthonormalize(double[] vector, IEnumerable<double[]> basis)
    {
        foreach (var known in basis)
        {
            TensorPrimitives.MultiplyAdd(known, -TensorPrimitives.Dot<double>(known, vector), vector, vector);
        }

        var length = TensorPrimitives.Norm<double>(vector);
        TensorPrimitives.Divide(vector, length > 0 ? length : 1, vector);
        return length;
    }
}

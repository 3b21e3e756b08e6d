using CsCheck;
using Dineof.Kernels;

namespace Dineof.Tests.Kernels;

public class DenseAlgebraTests
{
    [Fact]
    public void The_provider_is_the_one_that_the_run_expects()
    {
        var expected = Environment.GetEnvironmentVariable("DINEOF_TEST_PROVIDER");
        Assert.SkipWhen(expected is null, "Set DINEOF_TEST_PROVIDER to OpenBLAS or managed to check which one runs.");
        Assert.Equal(expected, DenseAlgebra.ProviderName);
    }

    [Fact]
    public void Eigenpairs_satisfy_their_equation_and_fall() => Gen.Select(Gen.Int[1, 24], Gen.Int).ForAll((order, seed) =>
    {
        var matrix = PositiveDefinite(order, seed);
        var (values, vectors) = DenseAlgebra.SymmetricEigen(matrix, order);
        Assert.Equal(values.OrderDescending(), values);
        for (var j = 0; j < order; j++)
        {
            var vector = vectors[(j * order)..((j + 1) * order)];
            Assert.Equal(1, vector.Sum(value => value * value), 1e-10);
            Assert.All(Times(matrix, vector).Zip(vector), pair => Assert.Equal(values[j] * pair.Second, pair.First, 1e-9));
        }
    }, iter: 30);

    [Fact]
    public void Cholesky_solves_what_was_multiplied() => Gen.Select(Gen.Int[1, 24], Gen.Int).ForAll((order, seed) =>
    {
        var matrix = PositiveDefinite(order, seed);
        double[] wanted = [.. Enumerable.Range(0, order).Select(i => Math.Sin(i + 1.0))];
        var right = Times(matrix, wanted);
        DenseAlgebra.Cholesky(matrix, order);
        DenseAlgebra.CholeskySolve(matrix, order, right);
        Assert.All(wanted.Zip(right), pair => Assert.Equal(pair.First, pair.Second, 1e-9));
    }, iter: 30);

    private static double[] Times(double[] matrix, double[] vector) =>
        [.. vector.Select((_, row) => vector.Select((value, column) => value * matrix[(column * vector.Length) + row]).Sum())];

    private static double[] PositiveDefinite(int order, int seed)
    {
        var random = new Random(seed);
        var factor =
            Enumerable.Range(0, order).Select(_ => Enumerable.Range(0, order).Select(_ => random.NextDouble() - 0.5).ToArray()).ToArray();
        return [.. from a in Enumerable.Range(0, order)
                   from b in Enumerable.Range(0, order)
                   select factor[a].Zip(factor[b], (x, y) => x * y).Sum() + (a == b ? 0.1 : 0)];
    }
}

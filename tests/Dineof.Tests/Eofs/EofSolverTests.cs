using System.Numerics.Tensors;
using Dineof.Eofs.Solver;
using Dineof.Kernels;
using static Dineof.Tests.Eofs.Fields;

namespace Dineof.Tests.Eofs;

public sealed class EofSolverTests
{
    [Fact]
    public void Blocked_dot_products_equal_plain_sums_at_every_length()
    {
        var random = new Random(1);
        for (var length = 0; length <= 70; length++)
        {
            double[][] Draw(int count) =>
                [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, length + 3).Select(_ => Gauss(random)).ToArray())];
            var (left, right) = (Draw(1 + (length % 5)), Draw(1 + (length % 11)));
            var sums = Vectors.Zeros(left.Length, right.Length + 1);

            Dots.Add(left, 3, right, length, sums, 1);

            var plain = left.SelectMany(a => right.Select(b => Enumerable.Range(0, length).Sum(i => a[3 + i] * b[i])).Prepend(0));
            AssertClose(plain, sums.SelectMany(row => row), 1e-12);
        }
    }

    [Theory]
    [InlineData(40, 60)]
    [InlineData(400, 450)]
    [InlineData(450, 400)]
    [InlineData(EofSolver.LargestCovariance + 1, EofSolver.LargestCovariance + 20)]
    public void Every_route_finds_known_singular_values_even_equal_ones(int rows, int columns)
    {
        // Cosines of whole half-periods are orthogonal, so these are the matrix's singular values.
        double[] singular = [1000, 5, 5, 4.9, 1, .. Enumerable.Range(1, 25).Select(j => 0.9 / j)];
        static double[] Cosine(int j, int length) =>
            [.. Enumerable.Range(0, length).Select(i => Math.Sqrt(2.0 / length) * double.CosPi((j + 1) * (i + 0.5) / length))];
        var (left, right) = (singular.Select((_, j) => Cosine(j, rows)).ToArray(), singular.Select((_, j) => Cosine(j, columns)).ToArray());
        var matrix = Enumerable.Range(0, rows)
            .Select(row => Vectors.Combine(right, [.. singular.Select((value, j) => value * left[j][row])]));
        using var workers = new Workers(2, TestContext.Current.CancellationToken);

        var pairs = EofSolver.Solve(new([.. matrix]), 5, workers);

        Assert.True(pairs.Converged);
        AssertClose(singular[..5], pairs.Values.Select(Math.Sqrt), 1e-7);
        Assert.Equal(1, Math.Abs(TensorPrimitives.Dot<double>(right[4], pairs.Vectors[4])), 1e-9);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_iteration_agrees_with_a_full_decomposition_on_a_flat_spectrum(bool complex)
    {
        var random = new Random(2);
        var order = complex ? 150 : 300;
        double[][] Draw() => [.. Enumerable.Range(0, order).Select(_ => Enumerable.Range(0, 350).Select(_ => Gauss(random)).ToArray())];
        var matrix = new DataMatrix(Draw()) { Imaginary = complex ? Draw() : null };
        using var workers = new Workers(1, TestContext.Current.CancellationToken);

        AssertClose(EofSolver.Solve(matrix, order, workers).Values[..4], EofSolver.Solve(matrix, 4, workers).Values, 1e-8);
    }

    [Fact]
    public void The_iteration_stops_at_the_rank()
    {
        var matrix = Enumerable.Range(0, 300).Select(p => Enumerable.Range(0, 320).Select(t => Math.Sin(p - (0.3 * t))).ToArray());
        using var workers = new Workers(1, TestContext.Current.CancellationToken);

        Assert.Equal(2, EofSolver.Solve(new([.. matrix]), 5, workers).Values.Length);
    }
}

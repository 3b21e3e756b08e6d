using CsCheck;
using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Kernels;

namespace Dineof.Tests.Ensembles;

public class NoiseTests
{
    private const int Rows = 20, Columns = 48;

    [Fact]
    public void The_knots_of_any_position_give_a_variance_of_one() => Gen.Double[-1e5, 1e5].Select(Knots.At).Sample(
        knots => Assert.Equal(1, Math.Pow(knots.Before, 2) + Math.Pow(knots.Middle, 2) + Math.Pow(knots.After, 2), 1e-6),
        seed: "0000000000aa");

    [Fact]
    public void Any_run_of_knots_has_the_numbers_that_each_has_alone() => Gen.Select(Gen.Int, Gen.Int[0, 1000], Gen.Int[0, 70]).Sample(
        (seed, first, length) =>
        {
            var draws = new SceneDraws(seed, day: 3.5, step: 1, [0.5f, 0.5f, 0.5f, 0.5f]);
            var run = new float[length];
            draws.Fill(first, run);
            Assert.Equal(Enumerable.Range(first, length).Select(draws.At), run);
        },
        seed: "0000000000ab");

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(40)]
    public void Draws_are_standard_and_as_alike_in_time_as_their_scales(int days)
    {
        float[] At(double day)
        {
            var run = new float[20_000];
            new SceneDraws(5, day, step: 1, [0, MathF.Sqrt(0.6f), MathF.Sqrt(0.4f), 0]).Fill(0, run);
            return run;
        }

        var (now, later) = (At(100), At(100 + days));

        Assert.Equal(1, now.Average(value => value * value), 0.03);
        Assert.Equal(0, now.Zip(now.Skip(1), (one, next) => one * next).Average(), 0.03);
        var expected = (0.6 * Knots.Correlation(days / 1.2)) + (0.4 * Knots.Correlation(days / 4.0));
        Assert.Equal(expected, now.Zip(later, (one, other) => one * other).Average(), 0.1);
    }

    [Fact]
    public void An_isthmus_parts_the_noise_and_a_strait_does_not()
    {
        double Across(Func<int, bool> isOpen) =>
            Covariance(Octave(pixel => pixel % Columns != 24 || isOpen(pixel / Columns)), (10 * Columns) + 23, (10 * Columns) + 25);

        Assert.Equal(0, Across(_ => false), 0.25);
        Assert.Equal(1, Across(row => row == 10), 0.15);
        Assert.Equal(1, Covariance(Octave(pixel => pixel % Columns != 24), (10 * Columns) + 25, (10 * Columns) + 25), 0.15);
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public void The_noise_of_a_global_grid_joins_at_the_date_line(bool wraps, double expected) =>
        Assert.Equal(expected, Covariance(Octave(_ => true, wraps), 5 * Columns, (6 * Columns) - 1), 0.15);

    [Fact]
    public void The_shares_of_a_known_mixture_are_found_from_its_correlations()
    {
        double[] spacings = [0, 2, 4, 8, 16, 32, 64, 128, 256, double.PositiveInfinity];
        double Correlation(double[] shares, int lag) =>
            shares.Zip(spacings, (share, at) => share * Knots.Correlation(lag / at)).Skip(1).Sum();
        double[] known = [0.2, 0, 0.3, 0, 0, 0.4, 0, 0, 0, 0.1];
        int[] lags = [.. Enumerable.Range(0, 9).Select(power => 1 << power)];

        var found = ShareFit.Of([.. lags.Select(lag => Correlation(known, lag))], spacings);

        Assert.All(lags, lag => Assert.Equal(Correlation(known, lag), Correlation(found, lag), 0.03));
    }

    [Fact]
    public void Whatever_is_stored_the_scales_share_out_exactly_the_error_map()
    {
        var number = Gen.OneOf(Gen.Const(0.0), Gen.Double[-10, 1e4]);
        Gen.Select(number.Array[ErrorPairs.Length], Gen.Double[0.5, 40], Gen.Double[0, 1]).Sample(
            (numbers, depth, emptiness) =>
            {
                var scales = new ErrorScales(new(numbers));
                Assert.Equal(1, scales.InSpace(depth, emptiness).Sum(amplitude => amplitude * amplitude), 1e-5);
                Assert.Equal(1, scales.InTime(emptiness).Sum(amplitude => amplitude * amplitude), 1e-5);
            },
            seed: "0000000000ac",
            iter: 20);
    }

    private static Octave Octave(Func<int, bool> isSea, bool wraps = false)
    {
        using var workers = new Workers(1);
        return new(number: 3, [.. Enumerable.Range(0, Rows * Columns).Select(isSea)], Columns, wraps, workers);
    }

    private static double Covariance(Octave octave, int one, int other)
    {
        var noise = new float[Rows * Columns];
        return Enumerable.Range(0, 800).Average(seed =>
        {
            octave.Draw(new(seed, day: 0, step: 1, [1]), 0, noise);
            return noise[one] * noise[other];
        });
    }
}

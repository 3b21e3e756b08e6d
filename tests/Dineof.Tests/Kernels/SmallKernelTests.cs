using System.Numerics;
using CsCheck;
using Dineof.Filling.OutlierDetection;
using Dineof.Kernels;

namespace Dineof.Tests.Kernels;

public class SmallKernelTests
{
    [Fact]
    public void Each_rank_is_the_one_that_a_sort_gives() =>
        Gen.OneOf(Gen.Float[-5, 5], Gen.OneOf(0f, 1f, float.PositiveInfinity, float.NegativeInfinity)).Array[1, 60].ForAll(values =>
            Assert.Equal(values.Order(), values.Select((_, rank) => Ranks.Select([.. values], rank))), iter: 100);

    [Fact]
    public void A_short_float_is_within_a_fifth_of_a_percent() => Gen.Double[-30, 30].ForAll(
        power => Assert.Equal(1, new ShortFloat((float)Math.Pow(10, power)).Value / Math.Pow(10, power), 0.002), iter: 300);

    [Fact]
    public void Widened_numbers_keep_their_values_and_places() => Gen.Byte.Array[128].ForAll(bytes =>
    {
        var shorts = Array.ConvertAll(bytes, value => new ShortFloat(value));
        Assert.All(Enumerable.Range(0, bytes.Length), at =>
        {
            var lane = at % Vector<float>.Count;
            Assert.Equal(bytes[at], Widen.Bytes(bytes, at - lane)[lane]);
            Assert.Equal(bytes[at], Widen.ShortFloats(shorts, at - lane)[lane]);
        });
    }, iter: 5);

    [Fact]
    public void A_network_sorts_every_column() => Gen.Select(Gen.Int[1, 40], Gen.Int).ForAll((rows, seed) =>
    {
        var (random, columns) = (new Random(seed), SortingNetwork.Columns);
        float[] given =
            [.. Enumerable.Range(0, rows * columns).Select(_ => random.Next(4) == 0 ? float.PositiveInfinity : random.Next(30))];
        float[] table = [.. given];
        new SortingNetwork(rows).Sort(table);
        Assert.All(Enumerable.Range(0, columns), column =>
            Assert.Equal(given.Where((_, at) => at % columns == column).Order(), table.Where((_, at) => at % columns == column)));
    }, iter: 40);

    [Fact]
    public void Set_bits_are_listed_rising() => Gen.Select(Gen.OneOf(Gen.UInt, Gen.Const(0u)).Array[2, 10], Gen.Int[0, 2]).ForAll(
        (words, skipped) =>
        {
            var (start, length) = (32 * skipped, 32 * (words.Length - 2));
            List<int> listed = [];
            foreach (var bit in new SetBits(words, start, length))
            {
                listed.Add(bit);
            }

            Assert.Equal(Enumerable.Range(start, length).Where(words.Has), listed);
        },
        iter: 60);

    [Fact]
    public void Stretches_cover_their_range_once() => Gen.Select(Gen.Int[0, 100], Gen.Int[0, 7000]).ForAll((start, length) =>
    {
        List<int> covered = [];
        foreach (var at in new Segments(start, length))
        {
            covered.AddRange(Enumerable.Range(at.Start, at.Length));
        }

        Assert.Equal(Enumerable.Range(start, length), covered);
    }, iter: 20);

    [Fact]
    public void A_transpose_equals_scalar_code() => Gen.Select(Gen.Int[0, 4], Gen.Int[0, 4]).ForAll((down, across) =>
    {
        var (rows, columns) = (8 * down, 8 * across);
        float[] from = [.. Enumerable.Range(0, rows * columns).Select(at => (float)at)], to = new float[from.Length];
        Transpose.Run(from, to, rows, columns);
        Assert.Equal(from.Select((_, at) => from[(at % rows * columns) + (at / rows)]), to);
    }, iter: 30);

    [Fact]
    public void A_weighted_sum_equals_scalar_code() => Gen.Select(Gen.Int[0, 11], Gen.Int[0, 2300], Gen.Int).ForAll((count, length, seed) =>
    {
        var random = new Random(seed);
        float[] Noise(int size) => [.. Enumerable.Range(0, size).Select(_ => random.NextSingle() - 0.5f)];
        float[][] inputs = [.. Enumerable.Range(0, count).Select(_ => Noise(length + 3))];
        double[] weights = [.. inputs.Select(_ => random.Next(4) == 0 ? 0 : random.NextDouble() - 0.5)];
        var (before, clear) = (Noise(length), random.Next(2) == 0);
        float[] sum = [.. before];
        SceneProducts.Sum(weights, inputs, 3, sum, clear);
        Assert.All(sum, (value, i) =>
            Assert.Equal((clear ? 0 : before[i]) + inputs.Zip(weights, (input, weight) => weight * input[3 + i]).Sum(), value, 1e-5));
    }, iter: 30);
}

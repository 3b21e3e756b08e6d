using CsCheck;
using Dineof.Kernels;

namespace Dineof.Tests.Kernels;

public class MaskedTests
{
    [Fact]
    public void Each_step_equals_scalar_code() => Gen.Select(Gen.Int[0, 8], Gen.Int[0, 3], Gen.Int).ForAll((blocks, skipped, seed) =>
    {
        var (random, length, start) = (new Random(seed), 32 * blocks, 32 * skipped);
        float[] Noise() => [.. Enumerable.Range(0, length).Select(_ => random.NextSingle() - 0.5f)];
        var (values, other) = (Noise(), Noise());
        uint[] mask =
            [.. Enumerable.Range(0, blocks + skipped).Select(_ => random.Next(4) == 0 ? uint.MaxValue : (uint)random.NextInt64())];
        var seen = Enumerable.Range(0, length).ToLookup(i => mask.Has(start + i));

        Assert.Equal(seen[true].Count(), mask.CountSet(start, length));
        Assert.Equal(seen[true].Sum(i => values[i] - other[i]), Masked.SumOfDifferences(values, other, mask, start), 1e-4);
        Assert.Equal(seen[false].Sum(i => values[i] * values[i]), Masked.SquaresInGaps(values, mask, start), 1e-4);
        Assert.Equal(
            (seen[true].Select(i => values[i]).Append(float.MaxValue).Min(), seen[true]
                .Select(i => values[i]).Append(float.MinValue).Max()),
            Masked.Range(values, mask, start));

        var (kept, sums, counts) = (Noise(), new float[start + length], new float[start + length]);
        Masked.KeepObserved(values, mask, start, kept);
        Masked.AddObserved(values, 1, 2, mask, start, sums, counts);
        Assert.Equal(values.Select((value, i) => mask.Has(start + i) ? value : 0), kept);
        Assert.Equal(values.Select((value, i) => mask.Has(start + i) ? 2 * (value + 1) : 0), sums[start..]);
        Assert.Equal(2 * seen[true].Count(), counts.Sum());

        float[] filled = [.. values], summed = [.. values];
        Masked.FillGapsWithSum(summed, other, values, mask, start);
        Assert.Equal(values.Select((value, i) => mask.Has(start + i) ? value : other[i] + value), summed);
        Masked.FillGaps(filled, other, mask, start);
        Assert.Equal(values.Select((value, i) => mask.Has(start + i) ? value : other[i]), filled);
    }, iter: 60);

    [Fact]
    public void Only_finite_values_are_marked_and_kept() =>
        Gen.OneOf(Gen.Float[-5, 5], Gen.OneOf(float.NaN, float.PositiveInfinity, float.NegativeInfinity)).Array[64].ForAll(given =>
        {
            float[] values = [.. given];
            uint[] mask = [7, uint.MaxValue, 0];
            Masked.MarkFinite(values, mask, start: 32);
            Assert.Equal(given.Select(value => float.IsFinite(value) ? value : 0), values);
            Assert.Equal([0, 1, 2, .. Enumerable.Range(32, 64).Where(pixel => float.IsFinite(given[pixel - 32]))], mask.Numbers());
        }, iter: 30);

    [Fact]
    public void A_distance_is_the_shortest_way_by_straight_and_diagonal_steps() =>
        Gen.Select(Gen.Int[1, 12], Gen.Int[1, 45], Gen.Double[0, 0.5], Gen.Bool, Gen.Int).ForAll((rows, columns, share, wraps, seed) =>
    {
        const float FarAway = 9;
        var random = new Random(seed);
        int[] sources = [.. Enumerable.Range(0, rows * columns).Where(_ => random.NextDouble() < share * share)];
        float[] map = [.. Enumerable.Range(0, rows * columns).Select(pixel => sources.Contains(pixel) ? 0 : FarAway)];
        DistanceMap.Spread(map, rows, columns, wraps);
        double Way(int from, int to)
        {
            var (down, across) = (Math.Abs((from / columns) - (to / columns)), Math.Abs((from % columns) - (to % columns)));
            across = wraps ? Math.Min(across, columns - across) : across;
            return Math.Max(down, across) + ((Math.Sqrt(2) - 1) * Math.Min(down, across));
        }

        Assert.All(map.Index(), at => Assert.Equal(sources.Select(source => Way(source, at.Index)).Append(FarAway).Min(), at.Item, 1e-4));
    }, iter: 100);

    [Fact]
    public void Distances_are_within_8_percent_of_straight_lines() =>
        Gen.Select(Gen.Int[1, 20], Gen.Int[1, 20], Gen.Int).ForAll((rows, columns, seed) =>
    {
        var random = new Random(seed);
        int[] sources = [random.Next(rows * columns), random.Next(rows * columns)];
        float[] map = [.. Enumerable.Range(0, rows * columns).Select(pixel => sources.Contains(pixel) ? 0 : 1e6f)];
        DistanceMap.Spread(map, rows, columns);
        for (var pixel = 0; pixel < map.Length; pixel++)
        {
            var straight =
                sources.Min(source => double.Hypot((source / columns) - (pixel / columns), (source % columns) - (pixel % columns)));
            Assert.InRange(map[pixel], straight - 1e-4, (1.083 * straight) + 1e-4);
        }
    }, iter: 60);
}

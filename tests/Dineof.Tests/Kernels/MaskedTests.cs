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

        float[] filled = [.. values], bounded = [.. values];
        Masked.FillGapsWithin(bounded, other, values, (-0.2f, 0.3f), mask, start);
        Assert.Equal(values.Select((value, i) => mask.Has(start + i) ? value : Math.Clamp(other[i] + value, -0.2f, 0.3f)), bounded);
        Masked.FillGaps(filled, other, mask, start);
        Assert.Equal(values.Select((value, i) => mask.Has(start + i) ? value : other[i]), filled);
    }, iter: 60);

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

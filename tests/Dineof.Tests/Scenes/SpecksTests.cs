using CsCheck;
using Dineof.Scenes;

namespace Dineof.Tests.Scenes;

public class SpecksTests
{
    private const int Side = 40;

    /// <summary>The sea, in the first 20 rows, is seen in half of 100 scenes.</summary>
    [Theory]
    [InlineData(30, 2, 3, true)]
    [InlineData(30, 2, 30, false)]
    [InlineData(20, 1, 3, false)]
    [InlineData(5, 3, 1, false)]
    [InlineData(25, 12, 1, false)]
    public void Only_a_small_seldom_seen_patch_in_the_land_is_a_speck(int top, int side, int times, bool isSpeck)
    {
        int[] patch = [.. from row in Enumerable.Range(top, side) from column in Enumerable.Range(10, side) select (row * Side) + column];
        int[] seen = [.. Enumerable.Range(0, Side * Side).Select(pixel => patch.Contains(pixel) ? times : pixel < 20 * Side ? 50 : 0)];

        Assert.Equal(isSpeck ? patch : [], Specks.Find(seen, Side, scenes: 100));
    }

    [Fact]
    public void Nothing_that_is_seen_in_a_tenth_of_the_scenes_or_as_often_as_usual_is_a_speck()
    {
        Gen.Select(Gen.Int, Gen.Int[1, 200], Gen.Int[1, 30], Gen.Double[0, 1]).ForAll((seed, scenes, columns, land) =>
        {
            var random = new Random(seed);
            int[] seen = [.. Enumerable.Range(0, 20 * columns).Select(_ => random.NextDouble() < land ? 0 : random.Next(scenes + 1))];
            var usual = seen.Where(times => times > 0).DefaultIfEmpty().Average();
            Assert.All(Specks.Find(seen, columns, scenes), pixel => Assert.InRange(seen[pixel], 1, Math.Min(scenes / 10.0, usual)));
        });
    }
}

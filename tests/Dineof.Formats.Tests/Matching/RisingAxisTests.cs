using CsCheck;
using Dineof.Formats.Matching;

namespace Dineof.Formats.Tests.Matching;

public sealed class RisingAxisTests
{
    /// <summary>Whole numbers, and values in halves, so that many lie on a point, midway between two, or just within reach.</summary>
    private static readonly Gen<double[]> Points =
        Gen.Int[0, 30].Array[1, 12].Select(points => points.Order().Select(point => (double)point).ToArray());

    private static readonly Gen<double> Values = Gen.Int[-10, 70].Select(halves => halves / 2.0);

    [Fact]
    public void A_bracket_gives_its_value_back_or_the_end_beyond_which_it_lies() => Gen.Select(Points, Values).ForAll((points, value) =>
    {
        var (before, after, share) = new RisingAxis(points).Around(value);

        Assert.InRange(after - before, 0, 1);
        Assert.Equal(Math.Clamp(value, points[0], points[^1]), double.Lerp(points[before], points[after], share), precision: 9);
    });

    [Fact]
    public void The_nearest_point_is_within_reach_and_the_later_of_two() =>
        Gen.Select(Points, Values, Gen.Int[0, 5]).ForAll((points, value, reach) =>
        {
            var expected = points.Where(point => Math.Abs(point - value) <= reach)
                .OrderBy(point => Math.Abs(point - value)).ThenByDescending(point => point).Cast<double?>().FirstOrDefault();

            Assert.Equal(expected, new RisingAxis(points).Nearest(value, reach) is { } nearest ? points[nearest] : null);
        });

    [Fact]
    public void A_range_holds_all_its_points_with_both_ends_and_repeats() =>
        Gen.Select(Points, Values, Values).ForAll((points, first, last) => Assert.Equal(
            points.Index().Where(point => point.Item >= first && point.Item <= last).Select(point => point.Index),
            new RisingAxis(points).Within(first, last)));
}

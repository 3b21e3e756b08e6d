using CsCheck;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;

namespace Dineof.Reports.Tests.Plots;

public sealed class TicksTests
{
    [Fact]
    public void Ticks_lie_in_their_range_and_have_different_labels() =>
        Gen.Select(Gen.Int[-300, 300], Gen.Int[1, 999], Gen.Int[-9, 9]).ForAll(
            (start, length, exponent) =>
            {
                var (low, high) = (start * Math.Pow(10, exponent), (start + length) * Math.Pow(10, exponent));
                var ticks = Ticks.Linear(low, high, 6);
                Assert.InRange(ticks.Length, 2, 7);
                Assert.Distinct(ticks.Select(tick => tick.Label));
                Assert.All(ticks, tick => Assert.InRange((tick.Position - low) / (high - low), -1e-6, 1 + 1e-6));
            });

    [Fact]
    public void Degrees_name_their_hemisphere_across_the_date_line() =>
        Assert.Equal(["170°E", "180°", "170°W"], Ticks.Degrees(168, 192, 3, 'E', 'W').Select(tick => tick.Label));

    [Theory]
    [InlineData("2023-03-20", "2023-08-10", "Apr 2023,May 2023,Jun 2023,Jul 2023,Aug 2023")]
    [InlineData("1854-01-15", "2012-01-15", "1900,1950,2000")]
    [InlineData("0001-01-01", "0001-01-03", "1 Jan 00:00,1 Jan 12:00,2 Jan 00:00,2 Jan 12:00,3 Jan 00:00")]
    public void Times_fall_on_the_calendar(string from, string to, string labels)
    {
        double Position(string date) => Timeline.PositionOf(DateTime.Parse(date, System.Globalization.CultureInfo.InvariantCulture));

        Assert.Equal(labels.Split(','), Ticks.Calendar(Position(from), Position(to), 6).Select(tick => tick.Label));
    }

    [Fact]
    public void The_typical_range_is_that_of_the_sorted_values_without_their_ends() =>
        Gen.Int[-1000, 1000].Array[50, 900].ForAll(
            numbers =>
            {
                var sorted = numbers.Order().ToList();
                var tail = sorted.Count / 100;
                Assert.Equal(
                    Interval.Of(sorted[tail], sorted[^(tail + 1)]), Interval.Typical([.. numbers.Select(number => (float)number)]));
            });

    [Fact]
    public void A_few_wild_values_do_not_stretch_a_scale() =>
        Assert.InRange(Interval.Typical([1e30f, float.NaN, .. Enumerable.Range(0, 1000).Select(value => (float)value)]).High, 980, 999);
}

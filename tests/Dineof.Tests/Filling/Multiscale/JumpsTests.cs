using Dineof.Filling.Multiscale.Stations;
using MathNet.Numerics.Distributions;

namespace Dineof.Tests.Filling.Multiscale;

public class JumpsTests
{
    private const int Days = 1000;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 20)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_jump_is_found_on_its_day_even_beside_a_gap(int seed)
    {
        var random = new Random(seed);
        var day = random.Next(200, 800);
        var size = seed % 2 == 0 ? 30 : -30;
        var gapEnds = day - random.Next(1, 20);

        var jumps = Find(step => Normal.Sample(random, step >= day ? size : 0, 1), step => step < gapEnds - 80 || step >= gapEnds);

        Assert.Equal(0, jumps.Sums[day - 1]);
        Assert.Equal(size, jumps.Sums[day], 3.0);
        Assert.Equal(jumps.Sums[day], jumps.Sums[^1]);
        Assert.Equal(0, jumps.Variances.Max());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Seasons_spikes_and_lost_months_are_no_jumps(int seed)
    {
        var random = new Random(seed);
        var lostFrom = random.Next(100, 700);
        double Value(int step) => (10 * Math.Sin(2 * Math.PI * step / 365)) + Normal.Sample(random, 0, 0.2) + (step % 97 < 2 ? 50 : 0);

        Assert.All(Find(Value, step => step < lostFrom || step >= lostFrom + 150).Sums, sum => Assert.Equal(0, sum));
    }

    [Fact]
    public void A_sudden_change_that_does_not_last_is_no_jump()
    {
        var random = new Random(1);

        Assert.All(Find(step => Normal.Sample(random, step is >= 400 and < 440 ? 30 : 0, 1), _ => true).Sums, sum => Assert.Equal(0, sum));
    }

    [Fact]
    public void A_jump_in_a_gap_is_spread_over_it_and_is_least_certain_in_its_middle()
    {
        var random = new Random(1);

        var jumps = Find(step => Normal.Sample(random, step >= 470 ? 100 : 0, 0.1), step => step is <= 400 or >= 500);

        Assert.Equal(25, jumps.Sums[425], 0.2);
        Assert.Equal(50, Math.Sqrt(jumps.Variances[450]), 0.2);
        Assert.Equal(0, jumps.Variances[500]);
    }

    private static Jumps Find(Func<int, double> value, Func<int, bool> isObserved) => new(
        [.. Enumerable.Range(0, Days).Select(step => isObserved(step) ? (float)value(step) : float.NaN)],
        [.. Enumerable.Range(0, Days).Select(isObserved)]);
}

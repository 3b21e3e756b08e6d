using Dineof.Scenes;

namespace Dineof.Tests.Scenes;

public class SpacingTests
{
    [Theory]
    [InlineData(null)]
    [InlineData(null, 3.0)]
    [InlineData(2.0, 3.0, 5.0)]
    [InlineData(1.0, 0.0, 90.0, 91.0, 92.0)]
    [InlineData(7.0, 0.0, 7.0, 8.0)]
    public void The_median_step_is_the_middle_one_or_the_longer_of_two(double? expected, params double[] days) =>
        Assert.Equal(expected, Spacing.MedianStep(days));

    [Theory]
    [InlineData(-5, 10)]
    [InlineData(1, 20)]
    [InlineData(2, 15)]
    [InlineData(9, 0)]
    public void Interpolation_is_straight_between_the_days_and_level_beyond_them(double day, double expected) =>
        Assert.Equal(expected, Spacing.Interpolate([0, 1, 5], [10, 20, 0], day));
}

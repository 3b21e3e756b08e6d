using Dineof.Filling.Multiscale.Combining;
using Dineof.Filling.Multiscale.Kriging;
using MathNet.Numerics.Distributions;

namespace Dineof.Tests.Filling.Multiscale;

public class CombinationTrainingTests
{
    private static readonly GapKinds Deep = new(0, 1, 0, 0), Empty = new(0, 0, 0, 1);

    [Fact]
    public void With_nothing_withheld_the_untested_values_stand() => Assert.Equal(new Combination(new(0, 0, 1, 1), 1, 1), Fit([]));

    [Theory]
    [InlineData(0.6, 0.6)]
    [InlineData(-1, 0)]
    [InlineData(3, 1)]
    public void A_weight_is_the_share_of_the_move_that_was_right_from_0_to_1(double right, double expected) =>
        Assert.Equal(expected, Fit(Samples(Deep, scenes: 300, right, noise: 0.1)).Weights.Deep, 0.03);

    [Fact]
    public void One_scene_says_little_however_many_its_pixels() =>
        Assert.InRange(Fit(Samples(Deep, scenes: 1, right: 1, noise: 0.1)).Weights.Deep, 0.1, 0.3);

    [Fact]
    public void The_error_factor_makes_the_intervals_cover_empty_scenes() =>
        Assert.Equal(2, Fit(Samples(Empty, scenes: 300, right: 1, noise: 2)).ErrorFactor, 0.15);

    private static Combination Fit(CombinationSample[] samples) => CombinationTraining.Fit(samples);

    private static CombinationSample[] Samples(GapKinds kinds, int scenes, double right, double noise)
    {
        var random = new Random(1);
        var gap = new KrigedGap(kinds, InTime: kinds.Empty, Variance: 1);
        return
        [
            .. Enumerable.Range(0, 6000).Select(index => (Scene: index % scenes, Move: Normal.Sample(random, 0, 1))).Select(at =>
                new CombinationSample(at.Scene, gap, (float)Normal.Sample(random, right * at.Move, noise), (float)at.Move)),
        ];
    }
}

using CsCheck;
using Dineof.Validation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Dineof.Tests.Validation;

public sealed class ScoresTests
{
    [Fact]
    public void The_running_figures_equal_their_definitions() =>
        Gen.Select(Gen.Int[0, 1000], Gen.Int[0, 1000])
            .Select((a, b) => (Truth: 290 + (a / 1e3), Estimate: 290 + (b / 1e3))).Array[5, 60].ForAll(
            pairs =>
            {
                var scores = new Scores();
                Array.ForEach(pairs, pair => scores.Add(pair.Truth, pair.Estimate, 0.2));
                var misses = pairs.Select(pair => pair.Estimate - pair.Truth).ToList();
                Assert.Equal(misses.RootMeanSquare(), scores.Rms, 1e-9);
                Assert.Equal(misses.Mean(), scores.Bias, 1e-9);
                Assert.Equal(misses.Average(Math.Abs), scores.Mae, 1e-9);
                Assert.Equal(
                    Correlation.Pearson(pairs.Select(pair => pair.Truth), pairs.Select(pair => pair.Estimate)), scores.Correlation, 1e-7);
            });

    [Fact]
    public void Honest_normal_errors_are_covered_at_every_level()
    {
        var scores = new Scores();
        for (var i = 0.5; i < 10_000; i++)
        {
            scores.Add(0, Normal.InvCDF(0, 3, i / 10_000), 3);
        }

        Assert.All(Scores.CoverageLevels, level => Assert.Equal(level, scores.Coverage(level), 3e-4));
    }

    [Fact]
    public void Nothing_scored_gives_no_figures()
    {
        var scores = new Scores();

        Assert.All(
            [scores.Rms, scores.Bias, scores.Mae, scores.Correlation, scores.Coverage95], figure => Assert.True(double.IsNaN(figure)));
    }
}

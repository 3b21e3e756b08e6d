using CsCheck;
using Dineof.Filling;
using Dineof.Filling.Multiscale.Analysing;
using Dineof.Filling.Multiscale.Kriging;
using Dineof.Scenes;
using MathNet.Numerics.Distributions;

namespace Dineof.Tests.Filling.Multiscale;

public class AnalysisTests
{
    private const int Rows = 40, Columns = 48;
    private static readonly KnownField Sea = KnownField.Sea(Rows, Columns, scenes: 60);

    [Fact]
    public void It_is_nearer_to_the_sea_than_what_the_sensor_saw_and_says_how_near()
    {
        var result = GapFiller.Fill(Hazy(step: 1));

        var ofAnalysis = Misses(result, FillLayer.Analysis);
        Assert.InRange(KnownField.Rms(ofAnalysis) / KnownField.Rms(Misses(result, FillLayer.Value)), 0, 0.65);
        var errors = KnownField.All(result, FillLayer.AnalysisError).Where(float.IsFinite);
        Assert.InRange(ofAnalysis.Zip(errors).Average(pair => Math.Abs(pair.First) < 1.96 * pair.Second ? 1.0 : 0), 0.88, 0.995);
    }

    [Fact]
    public void What_one_monthly_scene_alone_shows_may_be_the_sea_and_stays()
    {
        var result = GapFiller.Fill(Hazy(step: 30));

        Assert.InRange(Moved(result), 0, 0.03);
    }

    [Fact]
    public void A_series_with_no_transient_part_hardly_changes()
    {
        var clean = KnownField.Map(Sea.Observed, (scene, pixel, value) => float.IsNaN(value) ? value : Sea.Truth.Scenes[scene][pixel]);
        var result = GapFiller.Fill(clean);

        Assert.InRange(Moved(result), 0, 0.5 * Sea.GapRms(result));
    }

    [Fact]
    public void The_filter_leaves_what_lasts_and_takes_a_share_of_what_does_not() =>
        Gen.Select(Gen.Double[1e-6, 2], Gen.Double[0.5, 30], Gen.Int[0, 39], Gen.Int).ForAll((nugget, tau, scene, seed) =>
    {
        var random = new Random(seed);
        double[] days = [.. Enumerable.Range(0, 40).Select(day => day + (0.5 * random.NextDouble()))];
        var filter = new TransientFilters(new(nugget, RoughVariance: 1, tau, SmoothVariance: 0, 1, 0, 0, 0), days).For(scene);

        Assert.Equal(0, filter.Of(Array.ConvertAll(days, _ => 1.0)), 1e-3);
        var ownShare = filter.Of([.. days.Select((_, other) => other == scene ? 1.0 : 0)]);
        Assert.InRange(ownShare, 0, 1);
        Assert.Equal(nugget / filter.VarianceFromOthers, ownShare, 1e-9);
    }, iter: 30);

    [Fact]
    public void A_scenes_filter_is_the_same_whichever_were_made_before() => Gen.Int.ForAll(seed =>
    {
        var random = new Random(seed);
        double[] days = [.. Enumerable.Range(0, 90).Where(_ => random.Next(30) > 0).Select(day => (double)day)];
        var covariance = new TimeCovariance(Nugget: 0.3, RoughVariance: 1, RoughDays: 4, SmoothVariance: 0, 1, 0, 0, 0);
        var filters = new TransientFilters(covariance, days);

        Assert.All(Enumerable.Range(0, days.Length), scene =>
        {
            var (alone, inTurn) = (new TransientFilters(covariance, days).For(scene), filters.For(scene));
            Assert.Equal(alone.Weights, inTurn.Weights);
            Assert.Equal((alone.First, alone.VarianceFromOthers), (inTurn.First, inTurn.VarianceFromOthers));
        });
    }, iter: 10);

    [Theory]
    [InlineData(0.3, 0.9, 1)]
    [InlineData(100, 0, 0.001)]
    public void A_process_counts_as_transient_as_far_as_it_is_gone_by_the_next_scene(double days, double least, double most)
    {
        var fitted = new TimeCovariance(Nugget: 1e-8, RoughVariance: 1, days, SmoothVariance: 1e-8, SmoothDays: 50, 0, 0, 0);

        var separated = Transience.Separate(new(fitted, fitted, fitted), step: 1).Broad;

        Assert.InRange(separated.Nugget, least, most);
        Assert.Equal(fitted.Variogram(1), separated.Variogram(1), 1e-6);
    }

    /// <summary>The synthetic sea under a haze that is new in every scene: a level and a slope.</summary>
    private static SceneSeries Hazy(double step)
    {
        var normal = new Normal(0, 0.4, new Random(3));
        var haze = Array.ConvertAll(Sea.Observed.Scenes, _ => (Level: normal.Sample(), Slope: normal.Sample()));
        var hazy = KnownField.Map(Sea.Observed, (scene, pixel, value) =>
            value + (float)(haze[scene].Level + (haze[scene].Slope * 3 * (((double)(pixel % Columns) / Columns) - 0.5))));
        return new(Rows, Columns, hazy.Scenes, [.. hazy.Scenes.Select((_, scene) => scene * step)], hazy.SeaMask);
    }

    private static double[] Misses(FillResult result, FillLayer layer) =>
    [
        .. KnownField.All(result, layer).Zip(Sea.Truth.Scenes.SelectMany(scene => scene), (value, truth) => (double)value - truth)
            .Where(double.IsFinite),
    ];

    /// <summary>The RMS difference between the analysis and the trusted observations.</summary>
    private static double Moved(FillResult result) => KnownField.Rms(
        KnownField.All(result).Zip(KnownField.All(result, FillLayer.Analysis), KnownField.All(result, FillLayer.TimeToObservation))
            .Where(at => at.Third == 0)
            .Select(at => (double)at.First - at.Second));
}

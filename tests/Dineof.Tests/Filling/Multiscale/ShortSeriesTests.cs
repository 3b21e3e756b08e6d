using CsCheck;
using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Tests.Filling.Multiscale;

/// <summary>One scene, or two.</summary>
public class ShortSeriesTests
{
    private static readonly KnownField Sea = KnownField.Sea(80, 96, scenes: 12, seed: 4);

    /// <summary>The scenes that are between a fifth and two thirds cloudy.</summary>
    private static readonly int[] Cloudy =
        [.. Enumerable.Range(0, 11).Where(scene => Sea.Observed.ClearFraction(scene) is > 0.33 and < 0.8)];

    [Fact]
    public void One_scene_fills_with_honest_errors()
    {
        var gaps = Cloudy.Select(Alone).SelectMany(one => one.Gaps(GapFiller.Fill(one.Observed))).ToArray();
        var plain = Cloudy.Select(Alone).SelectMany(MissesOfTheMean);

        Assert.InRange(KnownField.Rms(gaps.Select(gap => gap.Error)), 0, 0.5 * KnownField.Rms(plain));
        Assert.InRange(gaps.Average(gap => Math.Abs(gap.Error) < 1.96 * gap.Sigma ? 1.0 : 0), 0.85, 0.995);
    }

    [Fact]
    public void Its_gaps_are_not_called_unconstrained_and_its_observations_stay()
    {
        var series = Alone(Cloudy[0]).Observed;
        var result = GapFiller.Fill(series);
        var (values, status) = (result.Variables[0].Read(0), result.Variables[0].ReadStatus(0));

        Assert.Empty(result.Warnings);
        Assert.DoesNotContain(status, one => one.HasFlag(PixelStatus.Unconstrained));
        Assert.All(values, (value, pixel) => Assert.Equal(series.Sea[pixel], float.IsFinite(value)));
        Assert.All(values, (value, pixel) => Assert.True(!float.IsFinite(series[0][pixel]) || value == series[0][pixel]));
        Assert.InRange(result.Variables[0].CvRms, 1e-3, 2);
    }

    [Fact]
    public void Spikes_in_one_scene_are_flagged_and_steer_no_fill()
    {
        var alone = Alone(Cloudy[0]);
        var spiked = KnownField.Map(alone.Observed, (_, pixel, value) => pixel % 197 == 0 ? value - 5 : value);
        var result = GapFiller.Fill(spiked);
        var flagged = result.Variables[0].ReadStatus(0).Index().Where(at => float.IsFinite(spiked[0][at.Index]))
            .ToLookup(at => at.Index % 197 == 0, at => at.Item.HasFlag(PixelStatus.Outlier) ? 1.0 : 0);

        Assert.InRange(flagged[true].Average(), 0.9, 1);
        Assert.InRange(flagged[false].Average(), 0, 0.005);
        Assert.InRange(alone.GapRms(result), 0, 1.1 * alone.GapRms(GapFiller.Fill(alone.Observed)));
    }

    [Fact]
    public void The_analysis_of_one_scene_is_its_fill_without_the_spikes()
    {
        var alone = Alone(Cloudy[0]);
        var spike = Array.FindLastIndex(alone.Observed.Scenes[0], 4000, float.IsFinite);
        var spiked = KnownField.Map(alone.Observed, (_, pixel, value) => pixel == spike ? value - 8 : value);
        var filled = GapFiller.Fill(spiked).Variables[0];
        var (values, analysis) = (filled.Read(0), filled.Read(0, FillLayer.Analysis));

        Assert.InRange(analysis[spike] - alone.Observed[0][spike], -1, 1);
        Assert.InRange(values.Zip(analysis).Count(pair => Math.Abs(pair.First - pair.Second) > 0.01), 1, 30);
        var (errors, ofAnalysis) = (filled.Read(0, FillLayer.Error), filled.Read(0, FillLayer.AnalysisError));
        Assert.Equal(values.Select(float.IsFinite), ofAnalysis.Select(error => error > 0));
        Assert.InRange(errors.Zip(ofAnalysis).Count(pair => Math.Abs(pair.First - pair.Second) > 0.01), 1, 30);
        Assert.InRange(ofAnalysis[spike], 0, 1);
    }

    [Fact]
    public void A_second_scene_helps_the_first()
    {
        double[] ratios = [.. Cloudy.Select(scene =>
        {
            var pair = Pick(scene, scene + 1);
            var gaps = Alone(scene).Gaps(GapFiller.Fill(Alone(scene).Observed));
            var helped = pair.Gaps(GapFiller.Fill(pair.Observed)).Take(gaps.Count);
            return KnownField.Rms(helped.Select(gap => gap.Error)) / KnownField.Rms(gaps.Select(gap => gap.Error));
        })];

        Assert.InRange(ratios.Average(), 0, 0.9);
    }

    [Fact]
    public void An_empty_second_scene_harms_nothing_and_is_very_uncertain()
    {
        var alone = Alone(Cloudy[0]).Observed;
        var filled = GapFiller.Fill(KnownField.Map(Pick(Cloudy[0], 11).Observed, (scene, _, value) => scene == 0 ? value : float.NaN));
        var (expected, both) = (GapFiller.Fill(alone).Variables[0].Read(0), filled.Variables[0]);
        var seen = alone[0].ToArray().Where(float.IsFinite).ToArray();
        var spread = KnownField.Rms(seen.Select(value => (double)value - seen.Average()));

        var differences = both.Read(0).Zip(expected, (one, other) => (double)one - other).Where(double.IsFinite);
        Assert.InRange(KnownField.Rms(differences), 0, 0.05 * spread);
        Assert.InRange(both.Read(1, FillLayer.Error).Where(float.IsFinite).Min(), 0.9 * spread, 10 * spread);
        Assert.Equal([1], filled.UnconstrainedScenes);
    }

    [Fact]
    public void The_thread_count_changes_nothing()
    {
        var series = Pick(Cloudy[0], Cloudy[0] + 1).Observed;
        float[] With(int threads) => KnownField.All(GapFiller.Fill(series, new() { Threads = threads }), FillLayer.Error);

        Assert.Equal(With(1), With(3));
    }

    [Fact]
    public void Any_small_scene_fills_within_its_range() =>
        Gen.Select(Gen.OneOf(1, 2, 5, 20), Gen.OneOf(3, 8, 33), Gen.Int[1, 2], Gen.OneOf(0, 0.3, 0.9), Gen.Int).ForAll(
            (rows, columns, count, cloud, seed) =>
    {
        var random = new Random(seed);
        float Value(int pixel) => pixel < 2 ? pixel : random.NextDouble() < cloud ? float.NaN : random.NextSingle();
        float[][] scenes = [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, rows * columns).Select(Value).ToArray())];

        var result = GapFiller.Fill(new SceneSeries(rows, columns, scenes, sea: [.. scenes[0].Select(_ => true)]));

        Assert.All(KnownField.All(result), value => Assert.InRange(value, -1e-5, 1.00001));
        Assert.All(KnownField.All(result, FillLayer.Error), error => Assert.InRange(error, 1e-9, 2));
    }, iter: 60);

    [Fact]
    public void The_classic_method_refuses_one_scene()
    {
        var series = Alone(Cloudy[0]).Observed;
        var refusal = Assert.Throws<InvalidInputException>(() => GapFiller.Fill(series, new() { Method = FillMethod.Classic }));

        Assert.Contains("classic method needs at least 2", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_observation_that_the_analysis_keeps_has_its_stated_error_there_too()
    {
        var series = Alone(Cloudy[0]).Observed;
        float[] stated = [.. series[0].ToArray().Select((_, pixel) => pixel % 3 == 0 ? 2f : 0.1f)];

        FillVariable[] variables = [new(series) { StatedErrors = [stated] }];
        var filled = GapFiller.Fill(variables, new(), cancellation: TestContext.Current.CancellationToken).Variables[0];

        var (status, errors, ofAnalysis) = (filled.ReadStatus(0), filled.Read(0, FillLayer.Error), filled.Read(0, FillLayer.AnalysisError));
        int[] noisy = [.. Enumerable.Range(0, stated.Length).Where(pixel => pixel % 3 == 0 && status[pixel] == PixelStatus.None)];
        Assert.InRange(noisy.Average(pixel => ofAnalysis[pixel]), 1.9, 2.2);
        Assert.InRange(noisy.Count(pixel => Math.Abs(ofAnalysis[pixel] - errors[pixel]) > 0.01), 0, noisy.Length / 50);
    }

    private static KnownField Alone(int scene) => Pick(scene);

    private static KnownField Pick(params int[] scenes)
    {
        SceneSeries Of(SceneSeries series) =>
            new(series.Rows, series.Columns, [.. scenes.Select(scene => series.Scenes[scene])], sea: Sea.Observed.SeaMask);
        return new(Of(Sea.Truth), Of(Sea.Observed));
    }

    private static IEnumerable<double> MissesOfTheMean(KnownField one)
    {
        var (given, truth) = (one.Observed.Scenes[0], one.Truth.Scenes[0]);
        double mean = given.Where(float.IsFinite).Average();
        return truth.Where((_, pixel) => one.Observed.SeaMask[pixel] && float.IsNaN(given[pixel])).Select(value => value - mean);
    }
}

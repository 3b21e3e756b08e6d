using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;
using Dineof.Tests.Filling;
using Dineof.Validation;

namespace Dineof.Tests.Ensembles;

public class EnsembleTests
{
    private static readonly KnownField Known = KnownField.Sea(rows: 90, columns: 60, scenes: 30);
    private static readonly Lazy<FilledSeries> Filled = new(() => GapFiller.Fill(Known.Observed).Variables[0]);

    [Fact]
    public void Members_keep_the_observations_average_to_the_fill_and_spread_as_the_error_map()
    {
        var ensemble = Of(Filled.Value);
        var scene = Enumerable.Range(0, 30).MinBy(each => Math.Abs(Known.Observed.ClearFraction(each) - 0.4));
        var (fill, errors, status) = (Filled.Value.Read(scene), Filled.Value.Read(scene, FillLayer.Error), Filled.Value.ReadStatus(scene));
        float[][] members = [.. Enumerable.Range(0, 300).Select(member => Read(ensemble, member, scene))];
        var isGap = Enumerable.Range(0, fill.Length).ToLookup(pixel => status[pixel].HasFlag(PixelStatus.Filled));
        IEnumerable<double> Standardised(int pixel) => members.Select(member => (double)(member[pixel] - fill[pixel]) / errors[pixel]);

        Assert.All(isGap[false], pixel => Assert.Equal(fill[pixel], members[7][pixel]));
        Assert.InRange(KnownField.Rms(isGap[true].Select(pixel => Standardised(pixel).Average())), 0, 0.09);
        Assert.All(isGap[true], pixel => Assert.InRange(KnownField.Rms(Standardised(pixel)), 0.6, 1.7));
        Assert.Equal(1, KnownField.Rms(isGap[true].SelectMany(Standardised)), 0.04);
    }

    [Fact]
    public void A_member_is_the_same_in_any_bands_and_differs_with_its_number_and_the_seed()
    {
        var ensemble = Of(Filled.Value);
        var whole = Read(ensemble, 3, 11);
        var banded = new float[whole.Length];
        for (var row = 0; row < 90; row += 7)
        {
            ensemble.Read(3, 11, row, banded.AsSpan(row * 60, Math.Min(7, 90 - row) * 60));
        }

        Assert.Equal(whole, banded);
        Assert.NotEqual(whole, Read(ensemble, 4, 11));
        Assert.NotEqual(whole, Read(Of(Filled.Value, seed: 2), 3, 11));
    }

    [Fact]
    public void Members_of_a_logarithm_stay_positive_and_within_the_bounds()
    {
        var series = KnownField.Map(KnownField.Sea().Observed, (_, _, value) => MathF.Pow(10, value - 20));
        var filled = GapFiller.Fill([new(series) { Transform = Transform.Log, Maximum = 0.1 }], new(), null, Token).Variables[0];
        using var workers = new Workers(1);
        var ensemble = new Ensemble(new(filled, Transform.Log, false), series.Days, 1, workers) { Maximum = 0.1 };

        var gaps = Enumerable.Range(0, series.Count).SelectMany(
            scene => Read(ensemble, 0, scene).Where((_, pixel) => series.Sea[pixel] && float.IsNaN(series[scene][pixel]))).ToList();

        Assert.InRange(gaps.Max(), 0.099f, 0.1f);
        Assert.InRange(gaps.CountBy(value => value).Max(same => same.Value), 1, gaps.Count / 100);
        Assert.InRange(gaps.Min(), float.Epsilon, 0.05);
    }

    [Fact]
    public void The_stated_error_of_a_region_is_the_spread_of_its_members()
    {
        float[] map = [.. Enumerable.Range(0, 90 * 60).Select(pixel => pixel / 60 < 37 ? float.NaN : pixel % 60 / 25)];
        var regions = Region.Of(map, 60, number => $"{number}");
        using var workers = new Workers(2);
        var means = RegionMeans.Of(new(Filled.Value, Transform.None, false), null, regions, workers);
        var ensemble = Of(Filled.Value);

        Assert.All(means, region =>
        {
            double Mean(float[] values) => values.Where((value, pixel) => $"{map[pixel]}" == region.Name && !float.IsNaN(value)).Average();
            var spread = KnownField.Rms(Enumerable.Range(0, 240).Select(k => Mean(Read(ensemble, k, k % 30)) - region.Scenes[k % 30].Mean));
            Assert.Equal(Mean(Filled.Value.Read(4)), region.Scenes[4].Mean, 1e-4);
            Assert.InRange(KnownField.Rms(region.Scenes.Select(scene => scene.Error)) / spread, 0.75, 1.35);
        });
    }

    /// <summary>Few ten-day means fit in one series, so several seas are pooled.</summary>
    [Fact]
    public void On_synthetic_seas_the_intervals_of_scene_means_and_of_ten_day_means_are_honest()
    {
        const int Scenes = 120, Members = 30;
        List<bool> ofScenes = [], ofTenDays = [];
        using var workers = new Workers(2);
        for (var seed = 1; seed <= 8; seed++)
        {
            var known = KnownField.Sea(rows: 56, columns: 64, Scenes, seed);
            double Mean(float[] values) => values.Where((_, pixel) => known.Observed.SeaMask[pixel]).Average();
            var filled = GapFiller.Fill(known.Observed).Variables[0];
            var means = RegionMeans.Of(new(filled, Transform.None, false), null, [Region.Whole(56, 64)], workers)[0].Scenes;
            double[] misses = [.. means.Select((mean, scene) => mean.Mean - Mean(known.Truth.Scenes[scene]))];
            ofScenes.AddRange(misses.Zip(means, (miss, mean) => Math.Abs(miss) <= 1.96 * mean.Error));

            var ensemble = Of(filled);
            var departures = workers.Map(
                Members, member => means.Select((mean, day) => Mean(Read(ensemble, member, day)) - mean.Mean).ToArray());
            for (var first = 0; first + 10 <= Scenes; first++)
            {
                var days = first..(first + 10);
                var spread = KnownField.Rms(departures.Select(member => member[days].Average()));
                ofTenDays.Add(Math.Abs(misses[days].Average()) <= 1.96 * spread);
            }
        }

        double Share(List<bool> covered) => (double)covered.Count(inside => inside) / covered.Count;
        TestContext.Current.TestOutputHelper.WriteLine($"Covered: {Share(ofScenes):0.0%} of scenes, {Share(ofTenDays):0.0%} of ten days");
        Assert.InRange(Share(ofScenes), 0.88, 0.99);
        Assert.InRange(Share(ofTenDays), 0.88, 0.99);
    }

    [Fact]
    public void The_scores_of_a_small_ensemble_are_those_worked_out_by_hand()
    {
        var hidden = new HiddenValues(0, Truth: [0, 2, 9], [], []) { Pixels = [3, 4, 5], Columns = 5 };
        var scores = new MemberScores(2);

        scores.Add(hidden, new([1, 2, 1], []) { Members = [[-1, 4, 0], [1, 3, 2]] });

        // The mean misses are 1, 1.5 and 8, and half the members' differences 1, 0.5 and 1. Pixel 5 begins another row.
        Assert.Equal(8.0 / 3, scores.Crps, 1e-9);
        Assert.Equal([1.0 / 3, 1.0 / 3, 1.0 / 3], scores.Ranks);
        Assert.Equal([(1, 2, 0.5, 7.25)], scores.Variograms);
    }

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private static Ensemble Of(FilledSeries filled, int seed = 1)
    {
        using var workers = new Workers(1);
        double[] days = [.. Enumerable.Range(0, filled.Field.Count).Select(day => (double)day)];
        return new(new(filled, Transform.None, false), days, seed, workers);
    }

    private static float[] Read(Ensemble ensemble, int member, int scene)
    {
        var values = new float[ensemble.Field.Rows * ensemble.Field.Columns];
        ensemble.Read(member, scene, 0, values);
        return values;
    }
}

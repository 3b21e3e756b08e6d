using CsCheck;
using Dineof.Filling;
using Dineof.Filling.OutlierDetection;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Outliers;
using Dineof.Scenes;
using Dineof.Tests.Filling;

namespace Dineof.Tests.Outliers;

public class OutlierTests
{
    private static readonly KnownField Sea = KnownField.Sea(60, 72, 20, seed: 5);
    private static readonly SceneSeries Spiked =
        KnownField.Map(Sea.Observed, (scene, pixel, value) => IsSpike(scene, pixel) ? value - 3 : value);

    [Theory]
    [InlineData(OutlierAction.Flag)]
    [InlineData(OutlierAction.Remove)]
    public void Spikes_are_flagged_and_replaced_only_on_request(OutlierAction action)
    {
        var result = GapFiller.Fill(Spiked, new() { Outliers = new() { Action = action } });
        var values = KnownField.All(result);
        var pixels = Observations(Spiked, result).ToLookup(at => IsSpike(at.Scene, at.Pixel));
        Assert.InRange(pixels[true].Average(at => at.Flagged ? 1.0 : 0), 0.95, 1);
        Assert.InRange(pixels[false].Average(at => at.Flagged ? 1.0 : 0), 0, 0.005);
        var left = pixels[true].Where(at => at.Flagged)
            .Select(at => (double)values[(at.Scene * 60 * 72) + at.Pixel] - Sea.Observed.Scenes[at.Scene][at.Pixel]);
        Assert.Equal(action == OutlierAction.Remove ? 0 : 3, KnownField.Rms(left), action == OutlierAction.Remove ? 0.3 : 1e-4);
        Assert.Equal(pixels.Sum(group => group.Count(at => at.Flagged)), result.Variables[0].Summary.Outliers);
    }

    [Fact]
    public void A_sharp_front_that_moves_is_not_flagged()
    {
        var random = new Random(1);
        var series = KnownField.Map(Sea.Observed, (scene, pixel, value) => float.IsNaN(value) ? value
            : 20 + (2 * MathF.Tanh((pixel % 72) - 40 - (8 * MathF.Sin((pixel / 72 / 9f) + scene)))) + (0.3f * random.NextSingle()));
        var pixels = Observations(series, GapFiller.Fill(series)).ToList();

        // A sliver of one water mass along a cloud's edge cannot be told from the cloud's own cold rim, so some of those are flagged.
        bool InTheOpen(int scene, int pixel) =>
            Around(pixel, 60, 72, [-4, -2, 0, 2, 4]).Count(next => float.IsFinite(series.Scenes[scene][next])) == 25;
        Assert.DoesNotContain(pixels, at => at.Flagged && InTheOpen(at.Scene, at.Pixel));
        Assert.InRange(pixels.Average(at => at.Flagged ? 1.0 : 0), 0, 0.005);
    }

    [Fact]
    public void The_weights_and_the_threshold_decide_what_is_flagged()
    {
        long Count(OutlierOptions options, FillMethod method = FillMethod.Multiscale) =>
            GapFiller.Fill(Spiked, new() { Method = method, Modes = 2, Outliers = options }).Variables[0].Summary.Outliers;
        var edges = Enumerable.Range(0, Spiked.Count).Sum(scene => Enumerable.Range(0, 60 * 72).Count(pixel =>
            float.IsFinite(Spiked.Scenes[scene][pixel])
                && Around(pixel, 60, 72, [-1, 0, 1]).Any(next => Spiked.SeaMask[next] && float.IsNaN(Spiked.Scenes[scene][next]))));
        Assert.Equal(edges, Count(new() { EofWeight = 0, MedianWeight = 0, Threshold = 2 }, FillMethod.Classic));
        Assert.InRange(Count(new()), Count(new() { Threshold = 40 }) + 1, Count(new() { Threshold = 2 }) - 1);
        Assert.NotEqual(Count(new() { MedianWeight = 0, ProximityWeight = 0 }), Count(new() { EofWeight = 0, ProximityWeight = 0 }));
        Assert.Equal(0, Count(new() { Action = OutlierAction.Off }));
    }

    [Fact]
    public void Local_medians_equal_those_of_a_plain_sort() =>
        Gen.Select(Gen.Int[1, 16], Gen.Int[1, 24], Gen.Int).ForAll((rows, columns, seed) =>
    {
        var random = new Random(seed);
        float[] scene =
            [1, .. Enumerable.Range(1, (rows * columns) - 1).Select(_ => random.Next(3) == 0 ? float.NaN : random.NextSingle())];
        using var workers = new Workers(1, TestContext.Current.CancellationToken);
        var field = FieldPacker.Pack([new(new SceneSeries(rows, columns, [scene]))], [(0, 1)], workers);
        var medians = new LocalMedian(new(field.Parts[0]));
        medians.Load(field.Values[0], field.Observed[0]);
        foreach (var (i, pixel) in field.Parts[0].Pixels.Index())
        {
            var s = Around(pixel, rows, columns, [-5, -3, -1, 1, 3, 5]).Select(next => scene[next]).Where(float.IsFinite).Order().ToArray();
            var expected = s.Length < 4 ? 0 : scene[pixel] - ((s[(s.Length - 1) / 2] + s[s.Length / 2]) * 0.5f);
            Assert.Equal(expected, medians.DepartureAt(i));
        }
    }, iter: 30);

    private static bool IsSpike(int scene, int pixel) => ((scene * 131) + pixel) % 397 == 0;

    private static IEnumerable<int> Around(int pixel, int rows, int columns, int[] steps) =>
        from row in steps.Select(step => (pixel / columns) + step)
        from column in steps.Select(step => (pixel % columns) + step)
        where row >= 0 && row < rows && column >= 0 && column < columns
        select (row * columns) + column;

    private static IEnumerable<(int Scene, int Pixel, bool Flagged)> Observations(SceneSeries series, FillResult result) =>
        Enumerable.Range(0, series.Count).SelectMany(scene => result.Variables[0].ReadStatus(scene)
            .Select((status, pixel) => (scene, pixel, status.HasFlag(PixelStatus.Outlier)))
            .Where(at => float.IsFinite(series.Scenes[scene][at.pixel])));
}

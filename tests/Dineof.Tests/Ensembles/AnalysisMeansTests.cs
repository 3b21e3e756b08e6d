using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;
using Dineof.Synthetic;

namespace Dineof.Tests.Ensembles;

public class AnalysisMeansTests
{
    private const int Rows = 24, Columns = 30;

    private static readonly Lazy<FilledSeries> Classic = new(
        () => GapFiller.Fill(new SyntheticSea(Rows, Columns, 12).Series(), new() { Method = FillMethod.Classic, Modes = 2 }).Variables[0]);

    [Fact]
    public void An_analysis_that_is_the_fill_has_its_means_and_their_errors()
    {
        var means = Means(removed: (_, _) => 0);

        Assert.All(means.Scenes.Zip(means.Analysed), pair =>
        {
            Assert.Equal(pair.First.Mean, pair.Second.Mean, 1e-6);
            Assert.Equal(pair.First.Error, pair.Second.Error, 1e-6);
        });
    }

    [Fact]
    public void What_was_taken_from_whole_scenes_leaves_an_error_in_their_means_and_noise_does_not()
    {
        var wide = Means((scene, _) => scene % 2 == 0 ? 1 : -1);
        var noise = Means((scene, pixel) => (scene + pixel) % 2 == 0 ? 1 : -1);
        var atObservations = Classic.Value.Read(0, FillLayer.Error).Where(float.IsFinite).Min();

        Assert.Equal(wide.Scenes[0].Mean - 1, wide.Analysed[0].Mean, 1e-5);
        Assert.All(wide.Analysed, mean => Assert.True(mean.Error >= 0.99 * atObservations));
        Assert.All(noise.Scenes.Zip(noise.Analysed), pair => Assert.InRange(pair.Second.Error / pair.First.Error, 0.9, 1.2));
    }

    private static RegionMeans Means(Func<int, int, float> removed)
    {
        using var workers = new Workers(1);
        var filled = new FilledSeries(new Analysed(Classic.Value.Field, removed), Classic.Value.Summary);
        return RegionMeans.Of(new(filled, Transform.None, false), null, [Region.Whole(Rows, Columns)], workers, hasAnalysis: true)[0];
    }

    private sealed class Analysed(IFilledField fill, Func<int, int, float> removed) : IFilledField
    {
        public int Rows => fill.Rows;

        public int Columns => fill.Columns;

        public int Count => fill.Count;

        public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
        {
            fill.Read(layer, scene, firstRow, into);
            for (var pixel = 0; layer == FillLayer.Analysis && pixel < into.Length; pixel++)
            {
                into[pixel] -= removed(scene, (firstRow * Columns) + pixel);
            }
        }

        public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into) => fill.ReadStatus(scene, firstRow, into);
    }
}

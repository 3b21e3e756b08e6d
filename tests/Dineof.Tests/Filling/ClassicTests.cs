using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Tests.Filling;

public class ClassicTests
{
    private static readonly FillOptions Classic = new() { Method = FillMethod.Classic, FilterAlpha = 0 };

    [Theory]
    [InlineData(1, CrossValidation.Clouds)]
    [InlineData(3, CrossValidation.Clouds)]
    [InlineData(6, CrossValidation.Random)]
    public void A_low_rank_field_gives_back_its_rank_and_its_hidden_values(int rank, CrossValidation withheld)
    {
        var field = KnownField.LowRank(rank, noise: 0.1);
        var result = GapFiller.Fill(field.Observed, Classic with { CrossValidation = withheld });

        // The scalar mean that was taken away may need a mode of its own.
        Assert.InRange(result.Modes, rank, rank + 1);
        Assert.InRange(field.GapRms(result), 0, 0.05);
        Assert.Equal(result.CvCurve.Min(point => point.Rms), result.Variables[0].CvRms, 1e-6);
    }

    [Fact]
    public void The_search_stops_after_three_rises()
    {
        var curve = GapFiller.Fill(KnownField.LowRank(2, noise: 0.3).Observed, Classic).CvCurve.Select(point => point.Rms).ToArray();
        Assert.Equal(curve[^4..].Order(), curve[^4..]);
        Assert.InRange(curve.Length, 5, 12);
    }

    [Fact]
    public void Scattered_withholding_takes_the_published_number_of_pixels()
    {
        var result =
            GapFiller.Fill(KnownField.LowRank(2).Observed, Classic with { CrossValidation = CrossValidation.Random, MaxModes = 2 });
        Assert.Equal((long)(0.01 * 500 * 40) + 40, result.Variables[0].Summary.Withheld);
    }

    [Fact]
    public void The_last_pass_restores_the_withheld_pixels_and_the_modes_rebuild_the_reconstruction()
    {
        var series = KnownField.LowRank(3).Observed;
        var result = GapFiller.Fill(series, Classic with { Modes = 3, ReconstructObserved = true });
        var (modes, rebuilt) = (result.Model.Modes, result.Variables[0].Read(7));
        var spatial = modes.Variables[0];
        for (var pixel = 0; pixel < rebuilt.Length; pixel++)
        {
            var sum = Enumerable.Range(0, 3).Sum(j => spatial.Spatial[j][pixel] * modes.SingularValues[j] * modes.Temporal[j][7]);
            Assert.Equal(spatial.Mean[pixel] + (spatial.Scale * sum), rebuilt[pixel], 1e-5);
        }

        Assert.InRange(modes.VarianceExplained.Sum(), 0.99, 1);
        Assert.Equal(series.Scenes.Sum(scene => scene.Count(float.IsFinite)), result.Variables[0].Summary.Observed);
    }

    [Fact]
    public void The_reconstruction_filters_the_noise_at_observed_pixels()
    {
        var field = KnownField.LowRank(2, noise: 0.3);
        var filtered = KnownField.All(GapFiller.Fill(field.Observed, Classic with { ReconstructObserved = true }));
        var pixels = field.Observed.Scenes.SelectMany(scene => scene)
            .Zip(field.Truth.Scenes.SelectMany(scene => scene), filtered).Where(at => float.IsFinite(at.First)).ToList();
        Assert.True(KnownField.Rms(pixels.Select(at => (double)at.Third - at.Second)) < 0.5 * KnownField.Rms(
            pixels.Select(at => (double)at.First - at.Second)));
    }

    [Fact]
    public void A_nearly_empty_scene_does_not_touch_the_modes()
    {
        var series = KnownField.LowRank(3).Observed;
        double[] Singular(float first, float second) => GapFiller.Fill(
            KnownField.Map(series, (scene, pixel, value) => scene != 9 ? value : pixel == 0 ? first : pixel == 1 ? second : float.NaN),
            Classic with { Modes = 3 }).Model.Modes.SingularValues;
        Assert.All(Singular(9, -9).Zip(Singular(-9, 9)), pair => Assert.Equal(pair.First, pair.Second, 1e-3));
    }

    [Fact]
    public void A_mask_that_withholds_nothing_is_refused()
    {
        var series = KnownField.LowRank(1).Observed;
        var variable = new FillVariable(series) { Withheld = new PixelSet(series.Scenes.Select(_ => Array.Empty<int>())) };
        var error = Assert.Throws<InvalidInputException>(() =>
            GapFiller.Fill([variable], Classic, cancellation: TestContext.Current.CancellationToken));
        Assert.Contains("withholds no observed", error.Message, StringComparison.Ordinal);
    }
}

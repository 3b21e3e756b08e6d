using Dineof.Filling;
using Dineof.Scenes;
using Dineof.Synthetic;
using Dineof.Validation;

namespace Dineof.Tests.Filling;

public sealed class ShiftTests
{
    private static readonly SyntheticSea Sea = new(20, 24, 10, seed: 1);
    private static readonly SceneSeries Series = new(Sea.Rows, Sea.Columns, [.. Enumerable.Range(0, 10).Select(Sea.Observed)]);

    [Fact]
    public void The_fit_gets_the_shifted_values_and_the_output_keeps_the_given_ones()
    {
        var plain = GapFiller.Fill(Series).Variables[0].Read(3);

        var shifted = GapFiller.Fill([new(Series) { Shifts = Everywhere(1) }], new(), cancellation: TestContext.Current.CancellationToken)
            .Variables[0].Read(3);

        Assert.All(
            Enumerable.Range(0, plain.Length).Where(pixel => Series.SeaMask[pixel]),
            pixel => Assert.Equal(Series.IsClear(3, pixel) ? 0 : 1, shifted[pixel] - plain[pixel], Series.IsClear(3, pixel) ? 0 : 0.05));
    }

    [Fact]
    public void An_observations_error_holds_its_distance_from_the_combination()
    {
        FillVariable variable = new(Series) { StatedErrors = Everywhere(3), Shifts = Everywhere(4) };

        var filled = GapFiller.Fill([variable], new(), cancellation: TestContext.Current.CancellationToken).Variables[0];

        var observed = filled.Read(3, FillLayer.Error).Where((_, pixel) => Series.IsClear(3, pixel)).Order().ToList();
        Assert.Equal(5, observed[observed.Count / 2], 1e-4);
    }

    [Fact]
    public void A_hidden_pixels_stated_error_is_hidden_too()
    {
        var pixel = Array.FindIndex(Series.Scenes[3], float.IsFinite);
        var hidden = new PixelSet(Series.Days.Select((_, scene) => scene == 3 ? [pixel] : Array.Empty<int>()));

        var shown = ShownVariable.Of(new(Series) { StatedErrors = Everywhere(1) }, Series.Without(hidden), remade: null);

        Assert.Equal(float.NaN, shown.StatedErrors[3][pixel]);
        Assert.Contains(1, shown.StatedErrors[3]);
    }

    private static float[][] Everywhere(float value) => Array.ConvertAll(Series.Scenes, scene => Array.ConvertAll(scene, _ => value));
}

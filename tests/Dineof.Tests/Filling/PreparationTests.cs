using CsCheck;
using Dineof.Filling;
using Dineof.Filling.Context;
using Dineof.Filling.Packing;
using Dineof.Filling.Preparation;
using Dineof.Kernels;
using Dineof.Scenes;
using Dineof.Synthetic;

namespace Dineof.Tests.Filling;

public class PreparationTests
{
    private static readonly FillOptions Quick = new() { Method = FillMethod.Classic, Modes = 2 };

    [Fact]
    public void Undoing_the_steps_gives_the_observations_back() =>
        Gen.Select(Gen.Enum<Transform>(), Gen.Float[0.01f, 300].Array[12]).ForAll((transform, values) =>
        {
            using var workers = new Workers(1);
            var variable = new FillVariable(new(2, 3, [values[..6], values[6..]])) { Transform = transform };
            var series = Preparer.Fit([variable], normalise: true, workers)[0];

            var prepared = series.Read(1, 2, new double[9]).ToArray();
            series.Undo(1, 2, prepared);

            Assert.Equal(values[8..], prepared.Select(value => (float)value));
        });

    [Fact]
    public void The_steps_are_transform_centre_and_scale_and_what_has_no_logarithm_is_a_gap()
    {
        using var workers = new Workers(1);
        var variable = new FillVariable(new(1, 3, [[10, 0, 1e5f], [-1, float.NaN, float.PositiveInfinity]])) { Transform = Transform.Log };

        var field = FieldPacker.Pack([variable], normalise: true, workers);

        Assert.Equal([new TransformStep(Transform.Log), new CentreStep(3), new ScaleStep(2)], field.Parts[0].Prepared.Steps);
        Assert.Equal([-1f, 0f, 1f], field.Values[0][..3]);
        Assert.Equal((2, 0), (field.CountObserved(0), field.CountObserved(1)));
    }

    [Fact]
    public void Without_normalising_the_variables_share_one_mean_and_scale()
    {
        using var workers = new Workers(1);
        FillVariable Constant(float value) => new(new(1, 1, [[value], [value]]));

        var field = FieldPacker.Pack([Constant(1), Constant(7)], normalise: false, workers);

        Assert.All(field.Parts, part => Assert.Equal((4, 3), (part.Offset, part.Scale)));
    }

    /// <summary>The sea is wider than a batch and has land in it, and it is read in bands, so a wrong pixel number would show.</summary>
    [Fact]
    public void A_step_that_varies_by_pixel_and_scene_is_taken_out_of_the_fit_and_put_back_in_the_result()
    {
        var anomalies = KnownField.Sea(rows: 50, columns: 60, scenes: 12).Observed;
        var withBackground = KnownField.Map(anomalies, (scene, pixel, value) => value + Background.At(scene, pixel));
        using var workers = new Workers(1);
        var steps = PreparedSeries.Raw(new(withBackground)).Then(new Background());
        var field = FieldPacker.Pack(Preparer.Standardise([steps], normalise: true, workers), workers);

        var filled = GapFiller.Fill(new FillContext(field, Quick, workers, null)).Variables[0].Field;

        var band = new float[40 * 60];
        filled.Read(FillLayer.Value, 5, 10, band);
        var expected = GapFiller.Fill(anomalies, Quick).Variables[0].Read(5).Select((value, pixel) => value + Background.At(5, pixel));
        Assert.All(expected.Skip(10 * 60).Zip(band), pair => Assert.Equal(pair.First, pair.Second, 1e-2));
    }

    private sealed class Background : IPreparationStep
    {
        public static float At(int scene, int pixel) => 10 * Hashing.Normal(scene, pixel);

        public void Apply(Span<double> values, int scene, ReadOnlySpan<int> pixels) => Add(-1, values, scene, pixels);

        public void Undo(Span<double> values, int scene, ReadOnlySpan<int> pixels) => Add(1, values, scene, pixels);

        private static void Add(int sign, Span<double> values, int scene, ReadOnlySpan<int> pixels)
        {
            for (var i = 0; i < values.Length; i++)
            {
                values[i] += sign * At(scene, pixels[i]);
            }
        }
    }
}

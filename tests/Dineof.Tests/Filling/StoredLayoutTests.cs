using Dineof.Filling;
using Dineof.Filling.Errors;
using Dineof.Filling.Multiscale.Correction;
using Dineof.Filling.Multiscale.Kriging;
using Dineof.Filling.Multiscale.Stages;

namespace Dineof.Tests.Filling;

/// <summary>Pins version 1 of the saved parameters. Users hold such files: if one of these fails, mend the code, not the test.</summary>
public class StoredLayoutTests
{
    [Fact]
    public void A_correction_is_read_and_written_at_the_positions_of_version_1()
    {
        var weights = new Dictionary<CorrectionTerm, double>
        {
            [CorrectionTerm.Prediction] = 0,
            [CorrectionTerm.PredictionFine] = 2,
            [CorrectionTerm.PredictionFinest] = 1,
            [CorrectionTerm.FarExtension] = 12,
            [CorrectionTerm.LongTimeMean] = 5,
            [CorrectionTerm.LooseExtension] = 11,
            [CorrectionTerm.MediumTimeMeanFine] = 4,
            [CorrectionTerm.Modes] = 6,
            [CorrectionTerm.OwnShare] = 10,
            [CorrectionTerm.ShortTimeMean] = 3,
        };
        var slopes = new Dictionary<ErrorPredictor, double>
        {
            [ErrorPredictor.EmptyScene] = 19,
            [ErrorPredictor.Misfit] = 13,
            [ErrorPredictor.Nearness] = 18,
            [ErrorPredictor.Remoteness] = 17,
            [ErrorPredictor.Roughness] = 14,
            [ErrorPredictor.SupportInTime] = 16,
            [ErrorPredictor.Texture] = 15,
            [ErrorPredictor.Value] = 20,
        };

        var read = StoredCorrection.Read(Stored("multiscale_blend_1", 22), variable: 1);

        Assert.Equal(weights, read.Weights);
        Assert.Equal(slopes, read.ErrorSlopes);
        Assert.Equal(21, read.ErrorLevel);
        Assert.Equal(
            Positions(22).Select(place => place is 7 or 8 or 9 ? 0 : place),
            StoredCorrection.Write(new(weights, slopes, 21), variable: 1).Value);
    }

    [Fact]
    public void The_error_models_are_read_and_written_at_the_positions_of_version_1()
    {
        Check(
            StoredErrorModel.OfFill,
            "fill_error_0",
            new(ErrorFeature.Distance, 2, 8, 14),
            new(ErrorFeature.DistanceSquared, 3, 9, 15),
            new(ErrorFeature.Formula, 1, 7, 13),
            new(ErrorFeature.MethodEstimate, 6, 12, 18),
            new(ErrorFeature.PixelResidual, 5, 11, 17),
            new(ErrorFeature.SceneResidual, 4, 10, 16));
        Check(
            StoredErrorModel.OfProjection,
            "projection_error_0",
            new(ErrorFeature.Distance, 2, 6, 10),
            new(ErrorFeature.DistanceSquared, 3, 7, 11),
            new(ErrorFeature.Formula, 1, 5, 9),
            new(ErrorFeature.SceneResidual, 4, 8, 12));

        static void Check(StoredErrorModel layout, string name, params ErrorTerm[] terms)
        {
            var length = 1 + (3 * terms.Length);
            var read = layout.Read(Stored(name, length), variable: 0);
            Assert.Equal(0, read.Level);
            Assert.Equal(terms.ToHashSet(), read.Terms.ToHashSet());
            Assert.Equal(Positions(length), layout.Write(new(0, terms), variable: 0).Value);
        }
    }

    [Fact]
    public void A_fill_stores_the_parameters_of_version_3()
    {
        var series = KnownField.Sea(16, 16, 8).Observed;
        var parameters = GapFiller.Fill(series).Model.Parameters;
        Assert.Equal(
            "multiscale_blend_0:22 multiscale_rounds:1 multiscale_spatial_steps:1 time_level_0:8 time_broad_0:8 time_fine_0:8 "
            + "time_trust_0:6 held_out_variance:1 noise_inflation:1 error_pairs:228 fill_error_0:19 projection_error_0:13 "
            + $"noise_variance:1 offset:1 cv_rms:1 last_day:1 pixel_last_seen:{series.SeaPixels} pixel_usual_error:{series.SeaPixels}",
            string.Join(' ', parameters.Select(parameter => $"{parameter.Key}:{parameter.Value.Length}")));
    }

    [Fact]
    public void The_model_of_time_is_read_and_written_at_the_positions_of_version_2()
    {
        var stored = new Dictionary<string, double[]>
        {
            ["time_level_0"] = [1, 2, 3, 4, 5, 6, 7, 8],
            ["time_broad_0"] = [9, 10, 11, 12, 13, 6, 14, 15],
            ["time_trust_0"] = [0.125, 0.25, 0.5, 1, 0.9, 1.1],
        };

        var read = Assert.Single(StoredTime.Read(new(stored), variables: 1));

        var level = new TimeCovariance(
            Nugget: 1, RoughVariance: 2, RoughDays: 3, SmoothVariance: 4, SmoothDays: 5, CycleDays: 6, FirstHarmonic: 7, SecondHarmonic: 8);
        Assert.Equal(level, read.Model.Level);
        Assert.Equal(new(new(Edge: 0.125f, Deep: 0.25f, Lasting: 0.5f, Empty: 1), CloudErrorLeft: 0.9, ErrorFactor: 1.1), read.Combination);
        Assert.Equal(stored, StoredTime.Write(read, 0).ToDictionary());
    }

    private static double[] Positions(int length) => [.. Enumerable.Range(0, length).Select(position => (double)position)];

    private static StoredParameters Stored(string name, int length) => new(new Dictionary<string, double[]> { [name] = Positions(length) });
}

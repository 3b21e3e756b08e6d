using Dineof.Filling.Multiscale.Correction;
using Dineof.Kernels;
using Dineof.Synthetic;

namespace Dineof.Tests.Filling.Multiscale;

public class CorrectionTrainingTests
{
    [Fact]
    public void The_weights_of_the_terms_that_explain_the_miss_are_found_and_the_samples_corrected()
    {
        var samples = Samples(sample => (0.6f * Term(sample, CorrectionTerm.Modes)) - (0.3f * Term(sample, CorrectionTerm.FarExtension)));

        var correction = Fit([[], samples]);

        var expected = new Dictionary<CorrectionTerm, double> { [CorrectionTerm.Modes] = 0.6, [CorrectionTerm.FarExtension] = -0.3 };
        Assert.All(CorrectionMaps.AllTerms, term => Assert.Equal(expected.GetValueOrDefault(term), correction.Weights[term], 0.02));
        Assert.InRange(KnownField.Rms(samples.Select(sample => (double)sample.Miss)), 0, 0.02);
    }

    [Fact]
    public void A_term_whose_use_does_not_carry_over_to_other_scenes_is_held_back()
    {
        var samples =
            Samples(sample => sample.Scene % 5 == 0 ? Term(sample, CorrectionTerm.Modes) : -0.1f * Term(sample, CorrectionTerm.Modes));
        Assert.All(Fit([samples]).Weights.Values, weight => Assert.Equal(0, weight, 1e-6));
    }

    [Fact]
    public void Emptied_scenes_and_other_variables_do_not_set_the_weights()
    {
        var samples = Samples(sample => Term(sample, CorrectionTerm.Modes) * (sample.Scene < 10 ? 0.5f : -2));
        foreach (ref var sample in samples.AsSpan())
        {
            sample.InEmptyScene = sample.Scene is >= 10 and < 15;
            sample.Part = sample.Scene >= 15 ? 1 : 0;
        }

        Assert.Equal(0.5, Fit([samples]).Weights[CorrectionTerm.Modes], 0.02);
    }

    [Fact]
    public void The_predictor_that_tells_the_size_of_the_miss_gets_its_slope()
    {
        var random = new Random(2);
        var samples = Samples(sample => MathF.Exp(0.7f * sample.Predictors[(int)ErrorPredictor.Texture]) * (random.NextSingle() - 0.5f));

        var correction = Fit([samples]);

        Assert.All(correction.ErrorSlopes, slope => Assert.Equal(slope.Key == ErrorPredictor.Texture ? 0.7 : 0, slope.Value, 0.04));
        Assert.Equal(Math.Log(0.25), correction.ErrorLevel, 0.04);
    }

    [Fact]
    public void Too_few_samples_give_no_correction() =>
        Assert.Same(CorrectionModel.None, Fit([Samples(sample => Term(sample, CorrectionTerm.Modes))[..99]]));

    private static CorrectionModel Fit(CorrectionSample[][] folds)
    {
        using var workers = new Workers(2);
        return CorrectionTraining.Fit(folds, parts: 2, workers)[0];
    }

    private static float Term(CorrectionSample sample, CorrectionTerm term) => sample.Terms[(int)term];

    /// <summary>Twenty scenes with independent Gaussian terms and predictors, and an estimate of 0.</summary>
    private static CorrectionSample[] Samples(Func<CorrectionSample, float> truth) => [.. Enumerable.Range(0, 4000).Select(number =>
    {
        var sample = new CorrectionSample { Scene = number % 20 };
        foreach (var term in CorrectionMaps.AllTerms)
        {
            sample.Terms[(int)term] = Hashing.Normal(number, (int)term);
        }

        foreach (var predictor in CorrectionMaps.AllPredictors)
        {
            sample.Predictors[(int)predictor] = Hashing.Normal(number, 100 + (int)predictor);
        }

        sample.Truth = truth(sample);
        return sample;
    })];
}

using Dineof.Filling.Multiscale.Correction;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Multiscale.Search;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Tests.Filling.Multiscale;

/// <summary>The correction on a real iteration, with a fold of borrowed clouds hidden.</summary>
public sealed class CorrectorTests : IDisposable
{
    private readonly Workers _workers = new(2);
    private readonly Domain _domain;
    private readonly Prediction _prediction;
    private readonly Holdout _fold;

    public CorrectorTests()
    {
        var field = FieldPacker.Pack([new(KnownField.Sea().Observed)], normalise: true, _workers);
        _domain = new(new(field, new(), _workers, null));
        _fold = new CloudFolds(_domain.Context).Draw();
        _fold.Hide();
        _prediction = Iteration.Run(_domain, new([1, 2, 3]));
    }

    public void Dispose() => _workers.Dispose();

    [Fact]
    public void No_map_can_make_a_seam_as_its_term_vanishes_at_the_observations()
    {
        var scene = _fold.Scenes[0];
        var maps = CorrectionMaps.In(_domain.Context.Pool.Rent(CorrectionMaps.CountFor(1)).All, scenes: 1, _domain.ExtenderOf(0))[0];
        new NeighbourMaps(_domain, _prediction.Modes).Write([scene], [maps], worker: 0);
        new TermWriter(_domain.Field, _prediction).Write(scene, maps);

        // The two extensions are no maps: they replace G by another smooth surface.
        var pixels = Enumerable.Range(0, _domain.Field.SeaPixels).ToLookup(pixel => _domain.Field.Observed[scene].Has(pixel));
        Assert.All(CorrectionMaps.AllTerms.Except([CorrectionTerm.LooseExtension, CorrectionTerm.FarExtension]), term =>
        {
            double Size(bool observed) => KnownField.Rms(pixels[observed].Select(pixel => (double)maps[term][pixel]));
            Assert.InRange(Size(observed: true) / Size(observed: false), 0, 0.1);
        });
    }

    [Fact]
    public void A_fill_is_corrected_by_the_very_terms_and_predictors_that_training_sees()
    {
        var samples = Corrector.Sample(_domain, _prediction, _fold);
        var model = new CorrectionModel(
            CorrectionMaps.AllTerms.ToDictionary(term => term, term => 0.01 * (1 + (int)term)),
            CorrectionMaps.AllPredictors.ToDictionary(predictor => predictor, predictor => 0.1 * (1 + (int)predictor)),
            ErrorLevel: -2);

        var inGaps = Corrector.Correct(_domain, _prediction, [model], wantsErrors: true);
        var logErrors = _domain.Context.RentScenes().All;
        inGaps.Zip(logErrors).ToList().ForEach(scene => scene.First.CopyTo(scene.Second));

        var lowest = _fold.Truth.Order().ElementAt(_fold.Count / 10);
        var highest = _fold.Truth.OrderDescending().ElementAt(_fold.Count / 10);
        var awayFromBounds = _fold.Scenes.SelectMany(_fold.Samples)
            .Where(at => samples[at.Sample].Estimate > lowest && samples[at.Sample].Estimate < highest).ToList();
        Assert.NotEmpty(awayFromBounds);
        Assert.All(awayFromBounds, at =>
        {
            var sample = samples[at.Sample];
            var correction = model.Weights.Sum(weight => weight.Value * sample.Terms[(int)weight.Key]);
            var logError = model.ErrorLevel + model.ErrorSlopes.Sum(slope => slope.Value * sample.Predictors[(int)slope.Key]);
            Assert.Equal(sample.Estimate + correction, _domain.Field.Values[sample.Scene][at.Pixel], 1e-5);
            Assert.Equal(logError, logErrors[sample.Scene][at.Pixel], 1e-4);
        });
    }
}

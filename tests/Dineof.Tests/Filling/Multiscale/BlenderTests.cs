using Dineof.Filling.Multiscale.Blending;
using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Multiscale.Search;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Tests.Filling.Multiscale;

/// <summary>The blend on a real iteration, with a fold of borrowed clouds hidden.</summary>
public sealed class BlenderTests : IDisposable
{
    private readonly Workers _workers = new(2);
    private readonly Workspace _space;
    private readonly MultiscaleIteration _iteration;
    private readonly Holdout _fold;

    public BlenderTests()
    {
        var field = FieldPacker.Pack([new(KnownField.Sea().Observed)], normalise: true, _workers);
        _space = new(new(field, new(), _workers, null));
        _iteration = new(_space, null);
        _fold = new CloudFolds(_space.Context).Draw();
        var runner = new FoldRunner(_iteration);
        runner.Start(_fold);
        runner.Climb(new([1, 2, 3]));
    }

    public void Dispose() => _workers.Dispose();

    [Fact]
    public void No_map_can_make_a_seam_as_its_term_vanishes_at_the_observations()
    {
        var scene = _fold.Scenes[0];
        var maps = new BlendMaps(_space.ExtenderOf(0), _space.Field.Width);
        new NeighbourMaps(_space, _iteration.LastModes).Write([scene], [maps], worker: 0);
        new BlendTermWriter(_space, _iteration.LastModes).Write(scene, maps);

        // The two extensions are no maps: they replace G by another smooth surface.
        var pixels = Enumerable.Range(0, _space.Field.SeaPixels).ToLookup(pixel => _space.Field.Observed[scene].Has(pixel));
        Assert.All(BlendMaps.AllTerms.Except([BlendTerm.LooseExtension, BlendTerm.FarExtension]), term =>
        {
            double Size(bool observed) => KnownField.Rms(pixels[observed].Select(pixel => (double)maps[term][pixel]));
            Assert.InRange(Size(observed: true) / Size(observed: false), 0, 0.1);
        });
    }

    [Fact]
    public void A_fill_is_corrected_by_the_very_terms_and_predictors_that_training_sees()
    {
        var blender = new Blender(_space, _iteration);
        var samples = blender.Sample(_fold);
        var blend = new Blend(
            BlendMaps.AllTerms.ToDictionary(term => term, term => 0.01 * (1 + (int)term)),
            BlendMaps.AllPredictors.ToDictionary(predictor => predictor, predictor => 0.1 * (1 + (int)predictor)),
            ErrorLevel: -2);

        var inGaps = new Excerpt[_space.Field.Count];
        blender.Correct([blend], inGaps);
        var logErrors = _space.Context.RentScenes();
        inGaps.Zip(logErrors).ToList().ForEach(scene => scene.First.CopyTo(scene.Second));

        var lowest = _fold.Truth.Order().ElementAt(_fold.Count / 10);
        var highest = _fold.Truth.OrderDescending().ElementAt(_fold.Count / 10);
        var awayFromBounds = _fold.Scenes.SelectMany(_fold.Samples)
            .Where(at => samples[at.Sample].Estimate > lowest && samples[at.Sample].Estimate < highest).ToList();
        Assert.NotEmpty(awayFromBounds);
        Assert.All(awayFromBounds, at =>
        {
            var sample = samples[at.Sample];
            var correction = blend.Weights.Sum(weight => weight.Value * sample.Terms[(int)weight.Key]);
            var logError = blend.ErrorLevel + blend.ErrorSlopes.Sum(slope => slope.Value * sample.Predictors[(int)slope.Key]);
            Assert.Equal(sample.Estimate + correction, _space.Field.Values[sample.Scene][at.Pixel], 1e-5);
            Assert.Equal(logError, logErrors[sample.Scene][at.Pixel], 1e-4);
        });
    }
}

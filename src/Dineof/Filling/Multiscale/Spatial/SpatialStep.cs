using System.Runtime.CompilerServices;
using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Spatial;

/// <summary>
/// Learns how the prediction's misses vary in space, and kriges them into the gaps. It starts from the rounds' extension, which is the
/// same kriging with a model that is fixed and quick to solve, and goes on for as many steps as the series has use for.
/// </summary>
internal sealed class SpatialStep
{
    /// <summary>The variogram is pooled over at most so many scenes.</summary>
    private const int MeasuredScenes = 8;

    /// <summary>In series of 5 and 10 scenes, 40 steps gained no more than these.</summary>
    private const int StepsInSeries = 10;

    /// <summary>With more scenes than this, the modes and the correction leave the steps about 1% to gain, for a third more time.</summary>
    private const int MostScenes = 40;

    /// <summary>A scene's own share in its prediction counts as at most this. A judgement.</summary>
    private const double MostOwnShare = 0.7;

    private readonly PackedField _field;
    private readonly FieldPart _part;
    private readonly LinkedGrid[] _pyramid;

    /// <summary>The place of each of the variable's packed pixels in the solver's map.</summary>
    private readonly int[] _places;

    private SpatialStep(PackedField field, FieldPart part, SpatialModel model)
    {
        var columns = part.Series.Columns;
        _field = field;
        _part = part;
        _pyramid = LinkedGrid.Pyramid(part, model.Links());
        _places = Array.ConvertAll(part.Pixels, pixel => _pyramid[0].Place(pixel / columns, pixel % columns));
    }

    /// <summary>The steps that a series has use for once its rounds have ended. A short one takes them in every round instead.</summary>
    public static int StepsAfterRounds(FillContext context) => context.IsShort || context.Fitted.Length > MostScenes ? 0 : StepsInSeries;

    /// <param name="domain">The field, whose gaps hold the prediction plus its extended misses.</param>
    /// <param name="predicted">The prediction of each scene.</param>
    /// <param name="ownShares">The share of each scene's own fill in that. The misses are too small by as much.</param>
    /// <param name="scenes">Those to krige, from which the model is learnt too.</param>
    /// <param name="steps">The most steps of the solver.</param>
    public static void Run(Domain domain, float[][] predicted, double[] ownShares, int[] scenes, int steps)
    {
        var field = domain.Field;
        FieldPart[] grids = [.. field.Parts.Where(part => part.Variable.IsGridded && steps > 0)];
        var models = domain.Workers.Map(grids.Length, index => Learn(field, grids[index], predicted, scenes));
        foreach (var (part, model) in grids.Zip(models))
        {
            if (model is not null)
            {
                var step = new SpatialStep(field, part, model);
                domain.Workers.For(scenes.Length, () => new SpatialSolver(step._pyramid, model, steps), (index, solver) =>
                    step.Krige(scenes[index], predicted[scenes[index]], ownShares[scenes[index]], solver));
            }
        }
    }

    private static SpatialModel? Learn(PackedField field, FieldPart part, float[][] predicted, int[] scenes)
    {
        var seen = Array.FindAll(scenes, scene => field.CountObserved(scene, part) > 0);
        var count = Math.Min(seen.Length, MeasuredScenes);
        var misses = Enumerable.Range(0, count).Select(number => seen[number * seen.Length / count])
            .Select(scene => new Difference(field.Values[scene], predicted[scene], field.TrulyObserved(scene)));
        return VariogramFit.Of(Semivariances.Measure(part, [.. misses]), mayFade: seen.Length > 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Krige(int scene, float[] predicted, double ownShare, SpatialSolver solver)
    {
        var (values, observed, start) = (_field.Values[scene], _field.Observed[scene], _part.Start);
        var count = _field.CountObserved(scene, _part);
        if (count == 0 || count == _part.Count)
        {
            return;
        }

        var level = Masked.SumOfDifferences(_part.Of(values), _part.Of(predicted), observed, start) / count;
        for (var i = 0; i < _places.Length; i++)
        {
            solver.Set(_places[i], values[start + i] - predicted[start + i] - level, observed.Has(start + i));
        }

        var kriged = solver.Solve();
        var gain = (float)(1 / (1 - Math.Min(ownShare, MostOwnShare)));
        for (var i = 0; i < _places.Length; i++)
        {
            if (!observed.Has(start + i))
            {
                values[start + i] = float.Lerp(values[start + i], predicted[start + i] + level + kriged[_places[i]], gain);
            }
        }
    }
}

using Dineof.Filling.Errors;
using Dineof.Filling.Multiscale.Search;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Correction;

/// <summary>
/// Fits a <see cref="CorrectionModel"/> by ridge regression on withheld pixels. Scenes are dealt into groups, and each group is
/// predicted with weights from the others. That gives errors that the weights have not seen, and shows when the correction should be
/// held back. The constants are judgements.
/// </summary>
internal sealed class CorrectionTraining
{
    private const int Groups = 5;

    /// <summary>With fewer samples for each weight, the fill is left as it is.</summary>
    private const int FewestSamplesPerTerm = 10;

    /// <summary>
    /// A sample weighs 1/σ to this power, with σ its likely error. A power of 0 aims straight at the RMS error, but lets a few hard
    /// scenes decide; 2 makes the best use of the data, but cares little for those scenes.
    /// </summary>
    private const double WeightPower = 1.5;

    /// <summary>
    /// The first that does no harm is taken; the last is no correction. Picking the best instead would follow the noise of a few scenes.
    /// </summary>
    private static readonly double[] Ridges = [0.02, 0.2, 1e9];

    /// <summary>A guide steadies a small sea's weights. On tiles of Florida, 0 gave a rougher fill, and more a larger error.</summary>
    private const double GuidesShare = 0.2;

    private static readonly int Terms = CorrectionMaps.AllTerms.Length;

    private readonly IReadOnlyList<CorrectionSample[]> _folds;
    private readonly CorrectionModel? _guide;
    private readonly (int Fold, int Index)[] _places;
    private readonly int[] _groupOfScene;
    private readonly NormalEquations[] _groups = [.. Enumerable.Range(0, Groups).Select(_ => new NormalEquations(Terms))];

    private CorrectionTraining(IReadOnlyList<CorrectionSample[]> folds, (int Fold, int Index)[] places, CorrectionModel? guide)
    {
        _folds = folds;
        _guide = guide;
        _places = places;
        int[] scenes = [.. _places.Select(place => At(place).Scene).Distinct().Order()];
        _groupOfScene = new int[scenes.LastOrDefault() + 1];
        for (var rank = 0; rank < scenes.Length; rank++)
        {
            _groupOfScene[scenes[rank]] = rank % Groups;
        }
    }

    /// <summary>
    /// Returns each variable's correction. The samples get their <see cref="CorrectionSample.LogError"/>, and their
    /// <see cref="CorrectionSample.Estimate"/> is corrected with weights from other scenes.
    /// The <paramref name="guides"/> are the corrections of a sea nearby.
    /// </summary>
    public static CorrectionModel[] Fit(
        IReadOnlyList<CorrectionSample[]> folds, int parts, Workers workers, IReadOnlyList<CorrectionModel>? guides = null)
    {
        List<(int Fold, int Index)>[] places = [.. Enumerable.Range(0, parts).Select(_ => new List<(int, int)>())];
        for (var fold = 0; fold < folds.Count; fold++)
        {
            for (var index = 0; index < folds[fold].Length; index++)
            {
                places[folds[fold][index].Part].Add((fold, index));
            }
        }

        return [.. places.Select((own, part) => new CorrectionTraining(folds, [.. own], guides?[part]).Fit(workers))];
    }

    private CorrectionModel Fit(Workers workers)
    {
        if (_places.Length < FewestSamplesPerTerm * Terms)
        {
            return CorrectionModel.None;
        }

        var errorWeights = FitLogErrors();
        workers.For(Groups, (group, _) => SumGroup(group));
        var ridge = Ridges.FirstOrDefault(HelpsUnseenGroups, Ridges[^1]);
        CorrectSamples(ridge);
        var weights = CorrectionMaps.AllTerms.Zip(Solve(ridge, leftOut: null)).ToDictionary();
        var slopes = CorrectionMaps.AllPredictors.Zip(errorWeights).ToDictionary();
        return new(weights, slopes, ErrorLevel: errorWeights[^1]);
    }

    private ref CorrectionSample At((int Fold, int Index) place) => ref _folds[place.Fold][place.Index];

    private double[] FitLogErrors()
    {
        var misses = Array.ConvertAll(_places, place => new SpreadSample(At(place).Predictors, At(place).Miss));
        var weights = SpreadRegression.Fit(misses, prior: new double[CorrectionMaps.AllPredictors.Length]);
        foreach (var place in _places)
        {
            ref var sample = ref At(place);
            sample.LogError = (float)SpreadRegression.Predict(weights, sample.Predictors);
        }

        return weights;
    }

    private void SumGroup(int group)
    {
        foreach (var place in _places)
        {
            ref var sample = ref At(place);
            if (_groupOfScene[sample.Scene] == group && !sample.InEmptyScene)
            {
                _groups[group].Add(sample.Terms, sample.Miss, weight: Math.Exp(-WeightPower * sample.LogError));
            }
        }
    }

    private bool HelpsUnseenGroups(double ridge) =>
        Enumerable.Range(0, Groups).Sum(group => _groups[group].ChangeInError(Solve(ridge, leftOut: group))) < 0;

    private void CorrectSamples(double ridge)
    {
        double[][] fromOtherGroups = [.. Enumerable.Range(0, Groups).Select(group => Solve(ridge, leftOut: group))];
        foreach (var place in _places)
        {
            ref var sample = ref At(place);
            var weights = fromOtherGroups[_groupOfScene[sample.Scene]];
            var correction = 0.0;
            for (var term = 0; term < weights.Length; term++)
            {
                correction += weights[term] * sample.Terms[term];
            }

            sample.Estimate += (float)correction;
        }
    }

    private double[] Solve(double ridge, int? leftOut)
    {
        var total = new NormalEquations(Terms);
        foreach (var group in _groups.Where((_, index) => index != leftOut))
        {
            total.Add(group);
        }

        // Where every correction does harm, the guide's is left out too.
        var own = total.Solve(ridge);
        return _guide is null || ridge == Ridges[^1]
            ? own
            : [.. own.Zip(CorrectionMaps.AllTerms, (weight, term) => double.Lerp(weight, _guide.Weights[term], GuidesShare))];
    }
}

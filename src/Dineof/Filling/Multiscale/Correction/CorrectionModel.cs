using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Correction;

/// <summary>What withheld clouds teach of one variable's fill: how to correct it, and how wrong it is likely to be.</summary>
/// <param name="Weights">The weight of each correction.</param>
/// <param name="ErrorSlopes">The weight of each predictor in the log of the error.</param>
/// <param name="ErrorLevel">The constant in that log.</param>
internal sealed record CorrectionModel(
    IReadOnlyDictionary<CorrectionTerm, double> Weights, IReadOnlyDictionary<ErrorPredictor, double> ErrorSlopes, double ErrorLevel)
{
    /// <summary>Leaves the fill as it is.</summary>
    public static CorrectionModel None { get; } = new(
        CorrectionMaps.AllTerms.ToDictionary(term => term, _ => 0.0),
            CorrectionMaps.AllPredictors.ToDictionary(predictor => predictor, _ => 0.0), 0);

    /// <summary>Adds the weighted sum of some of a scene's terms.</summary>
    public void AddTerms(CorrectionTerm[] terms, CorrectionMaps maps, FieldPart part, float[] sum)
    {
        var weights = Array.ConvertAll(terms, term => Weights[term]);
        SceneProducts.Sum(weights, Array.ConvertAll(terms, term => maps[term]), part.Start, part.Of(sum), clear: false);
    }

    /// <summary>Writes the log of a scene's likely error.</summary>
    public void WriteLogError(CorrectionMaps maps, FieldPart part, float[] logError)
    {
        var slopes = Array.ConvertAll(CorrectionMaps.AllPredictors, predictor => ErrorSlopes[predictor]);
        part.Of(logError).Fill((float)ErrorLevel);
        SceneProducts.Sum(slopes, maps.Predictors, part.Start, part.Of(logError), clear: false);
    }
}

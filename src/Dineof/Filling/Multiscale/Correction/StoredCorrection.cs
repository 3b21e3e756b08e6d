namespace Dineof.Filling.Multiscale.Correction;

/// <summary>
/// How the saved modes hold a <see cref="CorrectionModel"/>: the terms' weights, the predictors' slopes, and the error's level.
/// Users have such files, so the two tables are frozen. A further term or predictor needs a new version.
/// </summary>
internal static class StoredCorrection
{
    private const string Name = "multiscale_blend";

    /// <summary>The empty places hold 0. Only a daily update applies the weights, and it refits an older release's model.</summary>
    private static readonly CorrectionTerm?[] Terms =
    [
        CorrectionTerm.Prediction,
        CorrectionTerm.PredictionFinest,
        CorrectionTerm.PredictionFine,
        CorrectionTerm.ShortTimeMean,
        CorrectionTerm.MediumTimeMeanFine,
        CorrectionTerm.LongTimeMean,
        CorrectionTerm.Modes,
        null,
        null,
        null,
        CorrectionTerm.OwnShare,
        CorrectionTerm.LooseExtension,
        CorrectionTerm.FarExtension,
    ];

    private static readonly ErrorPredictor[] Predictors =
    [
        ErrorPredictor.Misfit,
        ErrorPredictor.Roughness,
        ErrorPredictor.Texture,
        ErrorPredictor.SupportInTime,
        ErrorPredictor.Remoteness,
        ErrorPredictor.Nearness,
        ErrorPredictor.EmptyScene,
        ErrorPredictor.Value,
    ];

    public static CorrectionModel Read(StoredParameters parameters, int variable)
    {
        var numbers = parameters.Numbers($"{Name}_{variable}", Terms.Length + Predictors.Length + 1);
        var weights = CorrectionMaps.AllTerms.ToDictionary(term => term, term => numbers[Array.IndexOf(Terms, term)]);
        var slopes = Predictors.Zip(numbers[Terms.Length..]).ToDictionary();
        return new(weights, slopes, ErrorLevel: numbers[^1]);
    }

    public static KeyValuePair<string, double[]> Write(CorrectionModel correction, int variable)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(correction.Weights.Count, Terms.Count(term => term is not null));
        ArgumentOutOfRangeException.ThrowIfNotEqual(correction.ErrorSlopes.Count, Predictors.Length);
        var weights = Terms.Select(place => place is { } term ? correction.Weights[term] : 0);
        var slopes = Predictors.Select(predictor => correction.ErrorSlopes[predictor]);
        return new($"{Name}_{variable}", [.. weights, .. slopes, correction.ErrorLevel]);
    }
}

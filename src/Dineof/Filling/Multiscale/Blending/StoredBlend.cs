namespace Dineof.Filling.Multiscale.Blending;

/// <summary>
/// How version 1 of the saved modes holds a <see cref="Blend"/>: the terms' weights, the predictors' slopes, and the error's level.
/// Users have such files, so the two tables are frozen. A further term or predictor needs a new version.
/// </summary>
internal static class StoredBlend
{
    private const string Name = "multiscale_blend";

    private static readonly BlendTerm[] Terms =
    [
        BlendTerm.Background,
        BlendTerm.BackgroundFinest,
        BlendTerm.BackgroundFine,
        BlendTerm.ShortTimeMean,
        BlendTerm.MediumTimeMeanFine,
        BlendTerm.LongTimeMean,
        BlendTerm.Modes,
        BlendTerm.PixelMeanFine,
        BlendTerm.NeighbourResiduals,
        BlendTerm.ModesFinest,
        BlendTerm.OwnShare,
        BlendTerm.LooseExtension,
        BlendTerm.FarExtension,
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

    public static Blend Read(StoredParameters parameters, int variable)
    {
        var numbers = parameters.Numbers($"{Name}_{variable}", Terms.Length + Predictors.Length + 1);
        var weights = Terms.Zip(numbers).ToDictionary();
        var slopes = Predictors.Zip(numbers[Terms.Length..]).ToDictionary();
        return new(weights, slopes, ErrorLevel: numbers[^1]);
    }

    public static KeyValuePair<string, double[]> Write(Blend blend, int variable)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(blend.Weights.Count, Terms.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(blend.ErrorSlopes.Count, Predictors.Length);
        var weights = Terms.Select(term => blend.Weights[term]);
        var slopes = Predictors.Select(predictor => blend.ErrorSlopes[predictor]);
        return new($"{Name}_{variable}", [.. weights, .. slopes, blend.ErrorLevel]);
    }
}

namespace Dineof.Filling.Errors;

/// <summary>
/// How version 1 of the saved modes holds an <see cref="ErrorModel"/>: the level, then the features' slopes, their lowest values,
/// and their highest. Users have such files, so the two tables are frozen. A further feature needs a new version.
/// </summary>
/// <param name="Name">The parameter's name, which the variable's number follows.</param>
/// <param name="Features">The feature at each stored position.</param>
internal sealed record StoredErrorModel(string Name, IReadOnlyList<ErrorFeature> Features)
{
    public static StoredErrorModel OfFill { get; } = new(
        "fill_error",
        [
            ErrorFeature.Formula,
            ErrorFeature.Distance,
            ErrorFeature.DistanceSquared,
            ErrorFeature.SceneResidual,
            ErrorFeature.PixelResidual,
            ErrorFeature.MethodEstimate,
        ]);

    public static StoredErrorModel OfProjection { get; } = new(
        "projection_error", [ErrorFeature.Formula, ErrorFeature.Distance, ErrorFeature.DistanceSquared, ErrorFeature.SceneResidual]);

    public ErrorModel Read(StoredParameters parameters, int variable)
    {
        var count = Features.Count;
        var numbers = parameters.Numbers($"{Name}_{variable}", 1 + (3 * count));
        var slopes = numbers[1..];
        var lowest = slopes[count..];
        var highest = lowest[count..];
        return new(numbers[0], [.. Features.Select((feature, at) => new ErrorTerm(feature, slopes[at], lowest[at], highest[at]))]);
    }

    public KeyValuePair<string, double[]> Write(ErrorModel model, int variable)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(model.Terms.Count, Features.Count);
        var terms = Features.Select(feature => model.Terms.Single(term => term.Feature == feature)).ToList();
        var slopes = terms.Select(term => term.Slope);
        var lowest = terms.Select(term => term.Lowest);
        var highest = terms.Select(term => term.Highest);
        return new($"{Name}_{variable}", [model.Level, .. slopes, .. lowest, .. highest]);
    }
}

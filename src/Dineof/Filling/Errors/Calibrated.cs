namespace Dineof.Filling.Errors;

/// <summary>What cross-validation learnt about the errors, for each variable, in packed units.</summary>
/// <param name="HeldOutVariance">
/// The mean squared error of the OI analysis at withheld pixels: what the modes miss in data that is new to them.
/// </param>
/// <param name="Inflation">The factor on μ² in the OI formula, for all variables.</param>
/// <param name="FillErrors">The errors of the method's fill.</param>
/// <param name="ProjectionErrors">The errors of the OI analysis.</param>
internal sealed record Calibrated(double[] HeldOutVariance, double Inflation, ErrorModel[] FillErrors, ErrorModel[] ProjectionErrors)
{
    private const string VarianceName = "held_out_variance", InflationName = "noise_inflation", PairsName = "error_pairs";

    /// <summary>Of the main variable. A model of format 1 has counted none.</summary>
    public ErrorPairs Pairs { get; init; } = new();

    public static Calibrated From(StoredParameters parameters, int variables)
    {
        ErrorModel[] Models(StoredErrorModel stored) => [.. Enumerable.Range(0, variables).Select(index => stored.Read(parameters, index))];
        return new(
            [.. parameters.Numbers(VarianceName, variables).Select(variance => Math.Max(variance, Residuals.Floor))],
            Math.Max(1, parameters.Number(InflationName)),
            Models(StoredErrorModel.OfFill),
            Models(StoredErrorModel.OfProjection))
        {
            Pairs = parameters.Has(PairsName) ? new(parameters.Numbers(PairsName, ErrorPairs.Length)) : new(),
        };
    }

    public IEnumerable<KeyValuePair<string, double[]>> ToParameters() =>
    [
        new(VarianceName, HeldOutVariance),
        new(InflationName, [Inflation]),
        new(PairsName, Pairs.Numbers),
        .. FillErrors.Select(StoredErrorModel.OfFill.Write),
        .. ProjectionErrors.Select(StoredErrorModel.OfProjection.Write),
    ];
}

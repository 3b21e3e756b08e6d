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
    public static Calibrated From(StoredParameters parameters, int variables)
    {
        ErrorModel[] Models(string name, int features) =>
            [.. Enumerable.Range(0, variables).Select(index => ErrorModel.From(parameters, $"{name}_{index}", features))];
        return new(
            [.. parameters.Numbers("held_out_variance", variables).Select(variance => Math.Max(variance, Residuals.Floor))],
            Math.Max(1, parameters.Number("noise_inflation")),
            Models("fill_error", ErrorFeatures.Count),
            Models("projection_error", ErrorFeatures.OfOneScene));
    }

    public IEnumerable<KeyValuePair<string, double[]>> ToParameters() =>
    [
        new("held_out_variance", HeldOutVariance),
        new("noise_inflation", [Inflation]),
        .. FillErrors.Select((model, index) => KeyValuePair.Create($"fill_error_{index}", model.ToNumbers())),
        .. ProjectionErrors.Select((model, index) => KeyValuePair.Create($"projection_error_{index}", model.ToNumbers())),
    ];
}

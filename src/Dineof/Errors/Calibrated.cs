using Dineof.Filling;

namespace Dineof.Errors;

/// <summary>What cross-validation learnt about the errors, for each variable, in packed units.</summary>
/// <param name="Noise">μ².</param>
/// <param name="Inflation">The factor on μ² in the OI formula, for all variables.</param>
/// <param name="FillErrors">The errors of the method's fill.</param>
/// <param name="ProjectionErrors">The errors of the OI analysis.</param>
internal sealed record Calibrated(double[] Noise, double Inflation, ErrorModel[] FillErrors, ErrorModel[] ProjectionErrors)
{
    public static Calibrated From(StoredParameters parameters, int variables)
    {
        ErrorModel[] Models(string name, int features) =>
            [.. Enumerable.Range(0, variables).Select(index => ErrorModel.From(parameters, $"{name}_{index}", features))];
        return new(
            [.. parameters.Numbers("noise_variance", variables).Select(noise => Math.Max(noise, Residuals.Floor))],
            Math.Max(1, parameters.Number("noise_inflation")),
            Models("fill_error", ErrorFeatures.Count),
            Models("projection_error", ErrorFeatures.OfOneScene));
    }

    public IEnumerable<KeyValuePair<string, double[]>> ToParameters() =>
    [
        new("noise_variance", Noise),
        new("noise_inflation", [Inflation]),
        .. FillErrors.Select((model, index) => KeyValuePair.Create($"fill_error_{index}", model.ToNumbers())),
        .. ProjectionErrors.Select((model, index) => KeyValuePair.Create($"projection_error_{index}", model.ToNumbers())),
    ];
}

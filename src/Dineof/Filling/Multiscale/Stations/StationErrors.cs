using Dineof.Filling.Errors;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// Learns the factor by which the real errors exceed those of the draws. The draws take the equations for true, which flatters a short
/// table, and most of all deep in its gaps.
/// </summary>
internal sealed class StationErrors(PackedField field)
{
    /// <summary>As far as <see cref="ErrorFeature.Distance"/> goes, and a bound that no logarithm reaches.</summary>
    private const int FarAway = 300, Unbounded = 1000;

    private readonly List<SpreadSample>[] _samples = [.. field.Parts.Select(_ => new List<SpreadSample>())];

    /// <param name="withheld">What is hidden from the field, and filled.</param>
    /// <param name="errors">For each step, the errors by the draws.</param>
    public void Observe(Holdout withheld, float[][] errors)
    {
        foreach (var step in withheld.Scenes)
        {
            foreach (var (sample, pixel) in withheld.Samples(step))
            {
                bool IsSeen(int at) => at >= 0 && at < field.Count && field.Observed[at].Has(pixel);
                var distance = Enumerable.Range(1, FarAway).FirstOrDefault(far => IsSeen(step - far) || IsSeen(step + far), FarAway);
                var features = default(SpreadSample.Features);
                features[0] = MathF.Log(1 + distance);
                var miss = field.Values[step][pixel] - withheld.SampleTruth(sample);
                _samples[field.PartAt(pixel)].Add(new(features, miss / errors[step][pixel]));
            }
        }
    }

    /// <summary>For each variable, the error by the draws times that factor.</summary>
    public ErrorModel[] Finish() => Array.ConvertAll(_samples, samples =>
    {
        var factor = ErrorModel.Fit([.. samples], [ErrorFeature.Distance]);
        ErrorTerm Term(ErrorFeature feature) => feature == ErrorFeature.Distance
            ? factor.Terms[0]
            : new(feature, Slope: feature == ErrorFeature.MethodEstimate ? 1 : 0, -Unbounded, Unbounded);
        return factor with { Terms = Array.ConvertAll(ErrorFeatures.All, Term) };
    });
}

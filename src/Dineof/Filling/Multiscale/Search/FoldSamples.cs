using Dineof.Filling.Errors;
using Dineof.Filling.Multiscale.Correction;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>What is kept of one fold's fit.</summary>
/// <param name="Samples">The correction's terms at a sample of the withheld pixels.</param>
/// <param name="Trial">The error features at the same pixels.</param>
internal sealed record FoldSamples(CorrectionSample[] Samples, CalibrationTrial Trial)
{
    /// <summary>Once the samples are corrected, gives their errors to the calibration.</summary>
    public void Score() => Trial.Score([.. Samples.Select(sample => sample.Estimate)], [.. Samples.Select(sample => sample.LogError)]);
}

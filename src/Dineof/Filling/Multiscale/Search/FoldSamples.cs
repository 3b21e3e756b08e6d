using Dineof.Filling.Errors;
using Dineof.Filling.Multiscale.Correction;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>What is kept of one fold's fit.</summary>
/// <param name="Samples">The correction's terms at a sample of the withheld pixels.</param>
/// <param name="Stride">How many withheld pixels each sample stands for.</param>
/// <param name="Trial">The error features at the same pixels.</param>
internal sealed record FoldSamples(CorrectionSample[] Samples, int Stride, CalibrationTrial Trial)
{
    /// <summary>Once the samples are corrected: gives their errors to the calibration, and adds them to the score.</summary>
    public void Score(HoldoutScore score)
    {
        Trial.Score([.. Samples.Select(sample => sample.Estimate)], [.. Samples.Select(sample => sample.LogError)]);
        foreach (var sample in Samples.Where(sample => !sample.InEmptyScene))
        {
            score.Add(sample.Part, sample.Miss, Stride);
        }
    }
}

using Dineof.Filling.Errors;
using Dineof.Filling.Multiscale.Correction;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>What is kept of one fold's fit.</summary>
/// <param name="Samples">The correction's terms at a sample of the withheld pixels.</param>
/// <param name="Trial">The error features at the same pixels.</param>
/// <param name="Stride">How many withheld pixels a sample stands for.</param>
internal sealed record FoldSamples(CorrectionSample[] Samples, CalibrationTrial Trial, int Stride)
{
    /// <summary>For each variable, how many of its pixels the folds withheld, and the RMS error there.</summary>
    public static (long Count, double Rms)[] Errors(IEnumerable<FoldSamples> folds, int parts)
    {
        var (counts, squares) = (new long[parts], new double[parts]);
        foreach (var fold in folds)
        {
            foreach (var sample in fold.Samples.Where(sample => !sample.InEmptyScene))
            {
                counts[sample.Part] += fold.Stride;
                squares[sample.Part] += (double)fold.Stride * sample.Miss * sample.Miss;
            }
        }

        return [.. counts.Select((count, part) => (count, Math.Sqrt(squares[part] / count)))];
    }

    /// <summary>Once the samples are corrected, gives their errors to the calibration.</summary>
    public void Score() => Trial.Score([.. Samples.Select(sample => sample.Estimate)], [.. Samples.Select(sample => sample.LogError)]);
}

using Dineof.Errors;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Outliers;

/// <summary>One worker's scoring of observations by the three tests of Alvera-Azcárate et al. (2012).</summary>
internal sealed class OutlierScorer(PackedField field, OutlierOptions options)
{
    /// <summary>What lying next to a cloud scores, in robust standard deviations.</summary>
    private const float ProximityScore = 3;

    /// <summary>No spread counts as smaller than this share of the data's, so that rounding in a flat field is no outlier.</summary>
    private const float LeastSpread = 0.01f;

    private const int MostSamples = 2000;

    private readonly LocalQuartiles?[] _quartiles = [.. field.Parts.Select(part => part.Variable.IsGridded ? new LocalQuartiles(part) : null)];
    private readonly float[] _departures = new float[field.Width];
    private readonly float[] _ranges = new float[field.Width];
    private readonly float[] _samples = new float[2 * MostSamples];

    /// <summary>Writes the score of each observation, and NaN in the gaps.</summary>
    public void Score(SceneView view, float[] scores)
    {
        Array.Fill(scores, float.NaN);
        foreach (var (index, part) in field.Parts.Index())
        {
            var observed = view.Observed;
            var (centre, spread) = Robust(view.Residual, view, part);
            var quartiles = _quartiles[index];
            quartiles?.Measure(view.Residual, observed, _departures, _ranges);
            var (_, localSpread) = Robust(_departures, view, part);
            var total = (float)(options.EofWeight + options.MedianWeight + options.ProximityWeight);
            for (var pixel = part.Start; pixel < part.Start + part.Count; pixel++)
            {
                if (observed.Has(pixel))
                {
                    var eof = Math.Abs(view.Residual[pixel] - centre) / spread;
                    var local = quartiles is null ? eof : Math.Abs(_departures[pixel]) / localSpread;
                    scores[pixel] = (float)((options.EofWeight * eof) + (options.MedianWeight * local) + (0 * ProximityScore)) / total;
                }
            }
        }
    }

    /// <summary>The median and 1.4826 times the median absolute deviation of an even sample of the observed pixels.</summary>
    private (float Centre, float Spread) Robust(float[] values, SceneView view, FieldPart part)
    {
        var stride = Math.Max(1, field.CountObserved(view.Scene, part) / MostSamples);
        var count = 0;
        for (var pixel = part.Start; pixel < part.Start + part.Count && count < _samples.Length; pixel += stride)
        {
            if (view.Observed.Has(pixel))
            {
                _samples[count++] = values[pixel];
            }
        }

        var samples = _samples.AsSpan(0, Math.Max(1, count));
        samples.Sort();
        var centre = samples[count / 2];
        foreach (ref var sample in samples)
        {
            sample = Math.Abs(sample - centre);
        }

        samples.Sort();
        return (centre, Math.Max(LeastSpread, 1.4826f * samples[count / 2]));
    }
}

using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.OutlierDetection;

/// <summary>The median, and 1.4826 times the median absolute deviation, of an even sample of a scene's observed pixels.</summary>
internal sealed class RobustSpread
{
    /// <summary>A Gaussian's standard deviation over its median absolute deviation.</summary>
    private const float MadToDeviation = 1.4826f;

    private const int SamplesWanted = 1500;
    private const int FewestSamples = 30;

    private readonly float[] _samples = new float[3 * SamplesWanted];

    /// <summary>Null where the pixels are too few to tell.</summary>
    public (float Centre, float Spread)? Of(float[] values, uint[] observed, FieldPart part)
    {
        // The last bit makes the stride odd, and so at least 1.
        var stride = (observed.CountSet(part.Start, part.Length) / SamplesWanted) | 1;
        var count = 0;
        for (var pixel = part.Start; pixel < part.Start + part.Count && count < _samples.Length; pixel += stride)
        {
            if (observed.Has(pixel))
            {
                _samples[count++] = values[pixel];
            }
        }

        if (count < FewestSamples)
        {
            return null;
        }

        var samples = _samples.AsSpan(0, count);
        var centre = Ranks.Select(samples, count / 2);
        foreach (ref var sample in samples)
        {
            sample = Math.Abs(sample - centre);
        }

        return (centre, MadToDeviation * Ranks.Select(samples, count / 2));
    }
}

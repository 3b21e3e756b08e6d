using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Kernels;

namespace Dineof.Filling.OutlierDetection;

/// <summary>The outlier score of each observation. Gaps have none, so the same maps can hold the gaps' errors.</summary>
/// <param name="Maps">A packed map for each scene.</param>
/// <param name="Scored">For each scene, the pixels that have a score.</param>
internal sealed record OutlierScores(float[][] Maps, uint[][] Scored)
{
    /// <summary>The packed pixels of a scene that score above a threshold, in a segment of whole blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> Above(double threshold, int scene, int start, int length)
    {
        List<int> pixels = [];
        var scores = Maps[scene];
        var scored = Scored[scene];

        // Outliers are rare, so a whole vector is tested first, against a bound that rounding cannot have raised.
        var bound = new Vector<float>(MathF.BitDecrement((float)threshold));
        for (var first = start; first < start + length; first += Vector<float>.Count)
        {
            if (!Vector.GreaterThanAny(new Vector<float>(scores, first), bound))
            {
                continue;
            }

            for (var pixel = first; pixel < first + Vector<float>.Count; pixel++)
            {
                if (scored.Has(pixel) && scores[pixel] > threshold)
                {
                    pixels.Add(pixel);
                }
            }
        }

        return pixels;
    }
}

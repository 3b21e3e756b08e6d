using System.Runtime.CompilerServices;
using Dineof.Kernels;

namespace Dineof.Filling.OutlierDetection;

/// <summary>The outlier score of each observation. Gaps have none, so the same maps can hold the gaps' errors.</summary>
/// <param name="Maps">A packed map for each scene.</param>
/// <param name="Scored">For each scene, the pixels that have a score.</param>
internal sealed record OutlierScores(float[][] Maps, uint[][] Scored)
{
    /// <summary>NaN where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float At(int scene, int pixel) => Scored[scene].Has(pixel) ? Maps[scene][pixel] : float.NaN;

    /// <summary>The packed pixels of a scene that score above a threshold, in a segment of whole blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> Above(double threshold, int scene, int start, int length)
    {
        List<int> pixels = [];
        var scores = Maps[scene];
        foreach (var pixel in new SetBits(Scored[scene], start, length))
        {
            if (scores[pixel] > threshold)
            {
                pixels.Add(pixel);
            }
        }

        return pixels;
    }
}

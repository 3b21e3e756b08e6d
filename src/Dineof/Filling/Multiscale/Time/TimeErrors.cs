using System.Runtime.CompilerServices;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Time;

/// <summary>Errors calibrated under borrowed clouds say little of gaps in time, where the model's own variance takes over.</summary>
internal sealed class TimeErrors(PackedField field, TimeGaps gaps, IReadOnlyList<TimeSettings> settings)
{
    /// <summary>Corrects one scene's calibrated errors, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(int scene, float[] errors)
    {
        var observed = field.Observed[scene];
        foreach (var (index, part) in field.Parts.Index())
        {
            var (model, trust) = settings[index];
            var climate = (float)model.Spread;
            var ofClouds = (float)Math.Pow(trust.CloudErrorLeft, 2);

            // Withheld gaps are mostly short. They may raise the error of a long one, but cannot show that it is under the climate's.
            var ofShortGaps = (float)Math.Pow(trust.ErrorFactor, 2);
            var ofLongGaps = Math.Max(1, ofShortGaps);
            var inScene = gaps.InScene(index, scene);
            var weights = trust.Weights;
            for (var pixel = part.Start; pixel < part.Start + part.Count; pixel++)
            {
                if (!observed.Has(pixel))
                {
                    var gap = inScene.At(pixel);
                    var factor = float.Lerp(ofShortGaps, ofLongGaps, float.MinNative(1, gap.Variance / climate));
                    var share = gap.ShareOfVariance(weights);
                    errors[pixel] = MathF.Sqrt(float.Lerp(ofClouds * errors[pixel] * errors[pixel], factor * gap.Variance, share));
                }
            }
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Filling.Multiscale.Kriging;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stages;

/// <summary>Errors calibrated under borrowed clouds say little of gaps in time, where the model's own variance takes over.</summary>
internal sealed class TimeErrors(PackedField field, KrigedGaps gaps, IReadOnlyList<TimeSettings> settings)
{
    /// <summary>Corrects one scene's calibrated errors, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(int scene, float[] errors)
    {
        var observed = field.Observed[scene];
        foreach (var (index, part) in field.Parts.Index())
        {
            var (model, combination) = settings[index];
            var climate = (float)model.Spread;
            var ofClouds = (float)Math.Pow(combination.CloudErrorLeft, 2);

            // Withheld gaps are mostly short. They may raise the error of a long one, but cannot show that it is under the climate's.
            var ofShortGaps = new Vector<float>((float)Math.Pow(combination.ErrorFactor, 2));
            var ofLongGaps = Vector.Max(Vector<float>.One, ofShortGaps);
            var inScene = gaps.InScene(index, scene);
            for (var pixel = part.Start; pixel < part.Start + part.Count; pixel += Vector<float>.Count)
            {
                var lanes = inScene.From(pixel);
                var error = new Vector<float>(errors, pixel);
                var factor = Vector.Lerp(ofShortGaps, ofLongGaps, Vector.MinNative(Vector<float>.One, lanes.Variance / climate));
                var variance = Vector.Lerp(ofClouds * error * error, factor * lanes.Variance, lanes.InTime);
                Vector.ConditionalSelect(observed.Lanes(pixel), error, Vector.SquareRoot(variance)).CopyTo(errors, pixel);
            }
        }
    }
}

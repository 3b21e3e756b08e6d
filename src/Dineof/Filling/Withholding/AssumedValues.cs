using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Withholding;

/// <summary>
/// A value that was assumed, and not observed, is too easy to guess. It would flatter every error if it were withheld, and beside its
/// lack of noise every real observation would look like an outlier.
/// </summary>
internal static class AssumedValues
{
    /// <summary>A scene's bits of observed pixels, without the assumed ones.</summary>
    public static uint[] TrulyObserved(PackedField field, int scene)
    {
        var observed = field.Observed[scene];
        foreach (var part in field.Parts.Where(part => part.Variable.Assumed is not null))
        {
            observed = [.. observed];
            var given = part.Series.Scenes[scene];
            for (var i = 0; i < part.Count; i++)
            {
                if (given[part.Pixels[i]] == part.Variable.Assumed)
                {
                    observed.Unset(part.Start + i);
                }
            }
        }

        return observed;
    }

    /// <summary>The packed pixels without the assumed ones, unless that leaves none at all.</summary>
    public static int[][] LeaveOut(PackedField field, int[][] pixels)
    {
        var kept = pixels;
        foreach (var part in field.Parts.Where(part => part.Variable.Assumed is not null))
        {
            bool IsAssumed(int scene, int pixel) => pixel >= part.Start && pixel < part.Start + part.Count
                && part.Series.Scenes[scene][part.Pixels[pixel - part.Start]] == part.Variable.Assumed;
            kept = [.. kept.Select((ofScene, scene) => Array.FindAll(ofScene, pixel => !IsAssumed(scene, pixel)))];
        }

        return Array.Exists(kept, ofScene => ofScene.Length > 0) ? kept : pixels;
    }
}

using Dineof.Filling.Packing;

namespace Dineof.Filling.Withholding;

/// <summary>A value that was assumed, and not observed, is too easy to guess, and would flatter every error if it were withheld.</summary>
internal static class AssumedValues
{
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

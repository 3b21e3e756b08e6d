using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Modes;
using Dineof.Kernels;

namespace Dineof.Filling.Fitting;

/// <summary>Fills scenes one by one, by optimal interpolation on modes that were fitted without them.</summary>
internal static class Projection
{
    /// <summary>Fills every scene from saved modes.</summary>
    public static Reconstruction Fit(FillContext context, SavedModel saved)
    {
        var modes = PackedModes.From(saved.Model.Modes, context.Field);
        Fill(context, modes, [.. Enumerable.Range(0, context.Field.Count)], saved.Noise, saved.Calibrated.Inflation);
        return new(modes, Residuals.Assume(context, saved.Noise));
    }

    /// <summary>Corrects the amplitudes that the modes hold for these scenes by what the scenes show, and fills their gaps.</summary>
    public static void Fill(FillContext context, PackedModes modes, int[] scenes, double[] noise, double inflation)
    {
        var field = context.Field;
        var oi = new OptimalInterpolation(field, modes, noise);
        context.Workers.For(scenes.Length, oi.NewScratch, (index, scratch) =>
        {
            var scene = scenes[index];
            var amplitudes = oi.Solve(scene, scratch, modes.Amplitudes(scene)).Amplitudes(inflation);
            modes.SetAmplitudes(scene, amplitudes);
            modes.Rebuild(amplitudes, 0, scratch.Scene);
            Masked.FillGaps(field.Values[scene], scratch.Scene, field.Observed[scene], 0);
        });
    }
}

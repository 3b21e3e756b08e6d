using Dineof.Errors;
using Dineof.Filling.Modes;
using Dineof.Kernels;

namespace Dineof.Filling;

/// <summary>Fills each scene on its own, by optimal interpolation on modes that were fitted before.</summary>
internal static class Projection
{
    /// <summary>Fills the gaps, and sets the modes' amplitudes.</summary>
    public static void Fill(FillContext context, PackedModes modes, Calibrated calibrated)
    {
        var field = context.Field;
        var oi = new OptimalInterpolation(field, modes, calibrated.Noise);
        context.Workers.For(field.Count, oi.NewScratch, (scene, scratch) =>
        {
            var amplitudes = oi.Solve(scene, scratch).Amplitudes(calibrated.Inflation);
            modes.SetAmplitudes(scene, amplitudes);
            modes.Rebuild(amplitudes, 0, scratch.Scene);
            Masked.FillGaps(field.Values[scene], scratch.Scene, field.Observed[scene], 0);
        });
    }
}

using Dineof.Filling.Packing;
using Dineof.Scenes;

namespace Dineof.Filling.Multiscale.Geometry;

/// <summary>
/// Weights exp(-|Δt|/τ) between scenes. They factor into the decay of each step, so a sum over all scenes takes two sweeps.
/// </summary>
internal sealed class TimeKernel
{
    /// <param name="field">The field, for its times.</param>
    /// <param name="steps">τ, in median time steps.</param>
    public TimeKernel(PackedField field, double steps)
    {
        var days = field.Days;
        var scale = steps * field.MedianStep;

        // The floor keeps products out of the denormal range, which is slow, and lets a scene after a long break still find neighbours.
        Decays = [0, .. Spacing.Steps(days).Select(step => Math.Max(Math.Exp(-step / scale), 1e-6)), 0];
    }

    /// <summary>The weight between scene t - 1 and scene t; 0 beyond both ends.</summary>
    public double[] Decays { get; }

    /// <summary>For each scene, the weighted sum of all other scenes' values.</summary>
    public double[] SumOthers(double[] values)
    {
        var sums = new double[values.Length];
        var earlier = 0.0;
        for (var t = 0; t < values.Length; t++)
        {
            sums[t] = earlier;
            earlier = (earlier + values[t]) * Decays[t + 1];
        }

        var later = 0.0;
        for (var t = values.Length - 1; t >= 0; t--)
        {
            sums[t] += later;
            later = (later + values[t]) * Decays[t];
        }

        return sums;
    }

    /// <summary>The weights between a scene and so many from <paramref name="first"/> on, with 0 for itself.</summary>
    public double[] Weights(int scene, int first, int count)
    {
        var into = new double[count];
        into[scene - first] = 1;
        for (var t = scene - 1; t >= first; t--)
        {
            into[t - first] = into[t + 1 - first] * Decays[t + 1];
        }

        for (var t = scene + 1; t < first + into.Length; t++)
        {
            into[t - first] = into[t - 1 - first] * Decays[t];
        }

        into[scene - first] = 0;
        return into;
    }
}

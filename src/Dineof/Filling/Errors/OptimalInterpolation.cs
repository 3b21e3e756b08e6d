using System.Numerics.Tensors;
using Dineof.Filling.Modes;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Errors;

/// <summary>
/// Optimal interpolation with the modes' covariance L Lᵀ, L = U S/√n (Beckers et al. 2006). With Lₚ the rows observed in a scene and μ²
/// the noise variance, the analysis is L (LₚᵀLₚ + μ²I)⁻¹ Lₚᵀ y and its error covariance μ² L (LₚᵀLₚ + μ²I)⁻¹ Lᵀ: k by k for each scene.
/// </summary>
/// <param name="field">The observations.</param>
/// <param name="modes">The modes.</param>
/// <param name="noise">μ² for each variable, before inflation.</param>
internal sealed class OptimalInterpolation(PackedField field, PackedModes modes, double[] noise)
{
    private const int PanelPixels = 512;

    public Scratch NewScratch() => new(modes.Count, field.Width);

    /// <summary>Sums a scene's normal equations. The first guess has the given amplitudes, or else none.</summary>
    public SceneSolution Solve(int scene, Scratch scratch, double[]? guess = null)
    {
        var k = modes.Count;
        var stride = Panel.PadRows(k + 1);
        var matrix = new double[k * k];
        var right = new double[k];
        for (var index = 0; index < field.Parts.Count; index++)
        {
            var part = field.Parts[index];
            Array.Clear(scratch.Sums);
            AddProducts(scene, part, scratch);
            for (var b = 0; b < k; b++)
            {
                right[b] += scratch.Sums[(b * stride) + k] * modes.AmplitudeDeviation(b) / noise[index];
                for (var a = 0; a < k; a++)
                {
                    var sum = scratch.Sums[(Math.Min(a, b) * stride) + Math.Max(a, b)] * modes.AmplitudeDeviation(b) / noise[index];
                    matrix[(b * k) + a] += sum * modes.AmplitudeDeviation(a);
                    right[b] -= sum * (guess?[a] ?? 0);
                }
            }
        }

        return new(modes, matrix, right, guess);
    }

    /// <summary>Blocks of pixels that are all gaps add nothing, so panels are made of the others alone.</summary>
    private void AddProducts(int scene, FieldPart part, Scratch scratch)
    {
        var k = modes.Count;
        var observed = field.Observed[scene];
        Span<int> blocks = stackalloc int[scratch.Modes.Pixels / Panel.PixelBlock];
        for (int next = part.Start / Panel.PixelBlock, end = next + (part.Length / Panel.PixelBlock); next < end;)
        {
            var count = 0;
            for (; next < end && count < blocks.Length; next++)
            {
                blocks[count] = next;
                count += observed[next] == 0 ? 0 : 1;
            }

            for (var j = 0; j < k; j++)
            {
                Masked.GatherObserved(modes.Spatial[j], observed, blocks[..count], scratch.Modes[j]);
            }

            // With the anomaly y as one more row, the same product gives Lₚᵀ y too.
            var anomaly = scratch.Modes[k][..(count * Panel.PixelBlock)];
            Masked.GatherObserved(field.Values[scene], observed, blocks[..count], anomaly);
            Masked.GatherObserved(modes.Mean, observed, blocks[..count], scratch.Scene);
            TensorPrimitives.Subtract(anomaly, scratch.Scene.AsSpan(0, anomaly.Length), anomaly);
            PanelProducts.AddSymmetric(scratch.Modes, k + 1, anomaly.Length, scratch.Sums);
        }
    }

    /// <summary>One worker's buffers.</summary>
    internal sealed class Scratch(int modes, int width)
    {
        public Panel Modes { get; } = new(modes + 1, Math.Min(PanelPixels, width));

        public double[] Sums { get; } = new double[PanelProducts.SumsLength(modes + 1, modes + 1)];

        /// <summary>Room for one packed scene.</summary>
        public float[] Scene { get; } = new float[width];
    }
}

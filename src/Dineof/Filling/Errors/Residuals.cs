using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Modes;
using Dineof.Kernels;

namespace Dineof.Filling.Errors;

/// <summary>How large the residual, the observations less the modes, is: in each variable, and at each pixel.</summary>
/// <param name="Noise">Each variable's mean squared residual, μ².</param>
/// <param name="PixelVariance">Each packed pixel's, shrunk towards μ² where it has few observations.</param>
/// <param name="PixelCounts">How many of the fitted scenes observe each packed pixel.</param>
internal sealed record Residuals(double[] Noise, float[] PixelVariance, float[] PixelCounts)
{
    /// <summary>The least variance, in packed units: a perfect fit would leave the OI formula singular.</summary>
    public const float Floor = 1e-8f;

    /// <summary>μ² counts as this many observations of each pixel. A judgement.</summary>
    private const float PriorCount = 2;

    private const int PanelPixels = 1024, ScenesAtOnce = 24;

    public static Residuals Measure(FillContext context, PackedModes modes)
    {
        var field = context.Field;
        var squares = new float[field.Width];
        var counts = new float[field.Width];
        float[][] maps = [.. modes.Spatial, modes.Mean];
        var groups = context.Fitted.Chunk(ScenesAtOnce).ToArray();
        double[] WeightsOf(int scene) => [.. modes.Amplitudes(scene), 1];
        var toScenes = Array.ConvertAll(groups, group => WeightMatrix.Of(Array.ConvertAll(group, WeightsOf), maps.Length));
        context.Workers.For((field.Width + PanelPixels - 1) / PanelPixels, (panel, worker) =>
        {
            var start = panel * PanelPixels;
            var length = Math.Min(PanelPixels, field.Width - start);
            var rebuilt = context.Workers.Panel(worker, 0, ScenesAtOnce, length);
            var loaded = context.Workers.Panel(worker, 1, maps.Length, length);
            loaded.Load(maps, start, length);
            for (var group = 0; group < groups.Length; group++)
            {
                PanelProducts.Combine(toScenes[group], loaded, rebuilt, length);
                for (var row = 0; row < groups[group].Length; row++)
                {
                    var scene = groups[group][row];
                    var residual = rebuilt[row][..length];
                    TensorPrimitives.Subtract(field.Values[scene].AsSpan(start, length), residual, residual);
                    TensorPrimitives.Multiply(residual, residual, residual);
                    Masked.AddObserved(residual, 0, 1, field.Observed[scene], start, squares, counts);
                }
            }
        });

        var noise = new double[field.Parts.Count];
        foreach (var (index, part) in field.Parts.Index())
        {
            var observations = TensorPrimitives.Sum<float>(part.Of(counts));
            noise[index] = Math.Max(Floor, TensorPrimitives.Sum<float>(part.Of(squares)) / Math.Max(1, observations));
            for (var pixel = part.Start; pixel < part.Start + part.Length; pixel++)
            {
                squares[pixel] = (squares[pixel] + (PriorCount * (float)noise[index])) / (counts[pixel] + PriorCount);
            }
        }

        return new(noise, squares, counts);
    }

    /// <summary>For modes that were fitted on other scenes, where only μ² is known and every pixel is informed.</summary>
    public static Residuals Assume(FillContext context, double[] noise)
    {
        var variance = new float[context.Field.Width];
        foreach (var (index, part) in context.Field.Parts.Index())
        {
            part.Of(variance).Fill((float)noise[index]);
        }

        return new(noise, variance, [.. variance.Select(_ => 1f)]);
    }
}
